const fs = require('node:fs');
const path = require('node:path');
const { nodeBinary } = require('../support/node');
const { filesOf } = require('../support/docs');
const { ROOT } = require('../support/project');
const { Consumer } = require('./consumer');

let consumer;
beforeAll(() => {
  consumer = new Consumer();
  consumer.install('vitest@5', '@vitest/coverage-v8@5', '@vitest/coverage-istanbul@5', 'jsdom', 'happy-dom');
});
afterAll(() => consumer.remove());

test('all that test/vitest asks of Vitest 4.1 holds on Vitest 5', () => {
  const env = { VITEST_NODE: nodeBinary(24), VITEST_FOLDER: path.join(consumer.root, 'node_modules/vitest') };
  const jest = path.join(ROOT, 'node_modules/jest/bin/jest.js');
  const output = consumer.run(process.execPath, [jest, '--maxWorkers=2', 'test/vitest/'], { cwd: ROOT, env });
  expect(output).toMatch(/^Tests: +(\d+) passed, \1 total/m);
});

test.each([
  ['4.1', () => process.execPath],
  ['5', () => nodeBinary(24)],
])(
  "the README's example passes on Vitest %s, with its types, in a project that has no Jest",
  (version, node) => {
    const project = new Consumer();
    try {
      project.install(project.pack(), `vitest@${version}`, 'typescript', '@types/node');
      expect(fs.readdirSync(path.join(project.root, 'node_modules'))).not.toContain('jest');
      const { 'mailer.ts': mailer, 'sign-up.ts': signUp, 'sign-up.test.ts': tests } = filesOf('README.md');
      const files = {
        'mailer.ts': mailer,
        'sign-up.ts': signUp,
        'sign-up.test.ts': tests,
        'vitest.config.ts': filesOf('docs/vitest.md')['vitest.config.ts'],
      };
      project.write(files);
      const output = project.run(node(), ['node_modules/vitest/vitest.mjs', 'run', '--globals'], {
        env: { NO_COLOR: '1' },
      });
      expect(output).toMatch(/Tests +1 passed/);
      const options = '--strict --noEmit --skipLibCheck --module preserve --types vitest/globals';
      project.run('npx', ['tsc', ...options.split(' '), ...Object.keys(files)]);
    } finally {
      project.remove();
    }
  },
);
