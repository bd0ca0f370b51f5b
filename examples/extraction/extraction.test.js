const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');

const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: __dirname });

test.concurrent.each([
  ['production', ['Tides turn twice a…', 'Tides turn twice a day.', 'requests: 2']],
  [
    'development',
    ['cache miss', 'Tides turn twice a…', 'cache hit', 'Tides turn twice a day.', 'requests: 1'],
  ],
  ['test', ['Canned text. It never…', 'Canned text.', 'requests: 0']],
])(
  'the %s build has its own client, and the flag switches its summaries',
  async (env, lines) => {
    // Outside the checkout, the build cannot lean on Syringe or any other package.
    const build = fs.mkdtempSync(path.join(os.tmpdir(), 'extraction-'));
    try {
      const babel = require.resolve('@babel/cli/bin/babel.js');
      await node(babel, 'src', '--extensions', '.ts', '--env-name', env, '--out-dir', build);
      const { stdout } = await node(path.join(build, 'main.js'));
      expect(stdout.trimEnd().split('\n')).toEqual(lines);
    } finally {
      fs.rmSync(build, { recursive: true, force: true });
    }
  },
  60_000,
);
