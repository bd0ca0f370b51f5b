// Measures whole Jest processes on a project, with Syringe off and on.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const os = require('node:os');
const path = require('node:path');
const { ROOT } = require('../test/support/project');
const { byFigure, nodeArguments } = require('./children');
const { interleave, stopwatch } = require('./sampling');

// A link has no `node_modules` in its real path, so Jest would compile Syringe itself.
const OWN_FILES = [`^${ROOT}/(packages/[^/]+/build|entries)/`];

/** The text of a configuration file that is the project's own, with Syringe added if there are `options`. */
function configuration(file, options, overrides) {
  const own = `{ rootDir: ${JSON.stringify(path.dirname(file))}, ...require(${JSON.stringify(file)}), ...${JSON.stringify(overrides)} }`;
  const add = `require(${JSON.stringify(require.resolve('syringe/config'))}).withSyringeConfig`;
  return `module.exports = ${options ? `${add}(${own}, ${JSON.stringify(options)})` : own};`;
}

/** Runs Jest once. Gives its `wall` and `cpu` time, its `passed` tests and, if `weighs`, its peak live `heap`. */
function runOnce(file, scratch, { options, args = [] }, { isCold, weighs }) {
  const cacheDirectory = path.join(scratch, 'cache');
  if (isCold) fs.rmSync(cacheDirectory, { recursive: true, force: true });
  const config = path.join(scratch, 'jest.config.cjs');
  fs.writeFileSync(config, configuration(file, options, { cacheDirectory }));
  const elapsed = stopwatch();
  const { stderr } = spawnSync(
    process.execPath,
    [
      ...nodeArguments(),
      ...['--require', require.resolve('./print-cpu'), createRequire(file).resolve('jest/bin/jest')],
      ...['--config', config, '--runInBand', ...(weighs ? ['--logHeapUsage'] : []), ...args],
    ],
    { cwd: path.dirname(file), encoding: 'utf8', maxBuffer: 1e9, env: { ...process.env, FORCE_COLOR: '0' } },
  );
  const wall = elapsed();
  const passed = Number(/^Tests:.* (\d+) passed/m.exec(stderr)?.[1]);
  if (!passed) throw new Error(`No test passed in ${file}:\n${stderr.slice(-10_000)}`);
  const heaps = Array.from(stderr.matchAll(/(\d+) MB heap size/g), ([, size]) => size * 2 ** 20);
  return { wall, passed, cpu: Number(/^CPU (\d+)$/m.exec(stderr)[1]), heap: Math.max(0, ...heaps) };
}

/**
 * Runs the project of one CommonJS configuration `file` as each contender, in turns. A contender has Syringe's
 * `options`, or none for no Syringe, and Jest's `args`. Gives the samples by contender and then by figure.
 */
function acrossProcesses(file, contenders, { rounds, ...how }) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'syringe-bench-'));
  try {
    const samplers = Object.entries(contenders).map(([name, contender]) => {
      const scratch = fs.mkdtempSync(path.join(root, name));
      return [name, () => runOnce(file, scratch, contender, how)];
    });
    const samples = interleave(Object.fromEntries(samplers), { warmUp: 1, rounds });
    const counts = new Set(Object.values(samples).flatMap((each) => each.map(({ passed }) => passed)));
    if (counts.size > 1) {
      throw new Error(`The runs of ${file} passed different numbers of tests: ${[...counts]}.`);
    }
    return Object.fromEntries(Object.entries(samples).map(([name, each]) => [name, byFigure(each)]));
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

module.exports = { acrossProcesses, OWN_FILES };
