const { spawnSync } = require('node:child_process');
const path = require('node:path');

test('the same tests pass under Vitest', () => {
  const cli = path.join(require.resolve('vitest/package.json'), '../vitest.mjs');
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, 'run'], {
    cwd: __dirname,
    encoding: 'utf8',
    // Libraries would take Jest's variable as a sign that Jest runs them.
    env: { ...process.env, NO_COLOR: '1', JEST_WORKER_ID: undefined },
  });
  if (status !== 0) throw new Error(stdout + stderr);
  expect(stdout).toMatch(/Tests +(\d{2,}) passed \(\1\)/);
}, 300_000);
