// Every measurement runs in a child process, so that none inherits another's heap or compiled code.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { inProject, Project, ROOT } = require('../test/support/project');
const { interleave, stopwatch } = require('./sampling');

const SET_UPS = {
  syringe: {
    babel: {
      plugins: [],
      overrides: [
        { exclude: ['./copies/plain', './copies/rewire', './sampling.js'], plugins: ['syringe/babel'] },
        { include: './copies/rewire', plugins: ['babel-plugin-rewire-ts'] },
      ],
    },
    // One test takes all the samples, which is more calls than Syringe lets a test record by default.
    config: { testEnvironmentOptions: { syringe: { maxCalls: 1e9 } } },
  },
  plain: { babel: { plugins: [] }, config: { testEnvironment: 'node' } },
};

/**
 * For a process that weighs. A compiler thread may hold on to a log that was cleared, and V8 drops unused
 * bytecode as it collects: either would make the heap shrink during a later sample.
 */
const STEADY_HEAP = ['--no-concurrent-recompilation', '--no-flush-bytecode'];

function nodeArguments(meter) {
  const given = (process.env.BENCH_NODE_ARGS ?? '').split(/\s+/).filter(Boolean);
  // A profile would land in the scratch project, and be removed with it. A later option wins over this one.
  const folder = given.includes('--cpu-prof')
    ? [`--cpu-prof-dir=${path.join(ROOT, '.tmp', 'profiles')}`]
    : [];
  return ['--expose-gc', ...(meter === 'weigh' ? STEADY_HEAP : []), ...folder, ...given];
}

/** Calls a file's export with `settings` in plain Node, and gives its result. */
function inNode(file, name, settings = {}) {
  const call = `require(${JSON.stringify(file)}).${name}(${JSON.stringify(settings)})`;
  const output = execFileSync(
    process.execPath,
    [...nodeArguments(settings.meter), '--print', `JSON.stringify(${call})`],
    {
      encoding: 'utf8',
      maxBuffer: 1e8,
    },
  );
  // Options such as --trace-gc print too.
  return JSON.parse(output.split('\n').findLast((line) => /^(\{"|\[\{)/.test(line)));
}

/**
 * Runs one test file of `in-jest` in a scratch project, and gives the figures that it reported, with the
 * `wall` time of the process. The file reads `settings` from `./exchange`.
 */
function runOnce(project, { test, settings = {}, setUp = 'syringe', tests = 1, config, binary }) {
  project.write({ 'settings.json': JSON.stringify(settings), 'figures.json': '' });
  const elapsed = stopwatch();
  const run = project.jest({
    babel: SET_UPS[setUp].babel,
    config: { ...SET_UPS[setUp].config, testMatch: [`<rootDir>/in-jest/${test}.test.js`], ...config },
    node: nodeArguments(settings.meter),
    binary,
  });
  const wall = elapsed();
  if (run.status !== 0 || run.results.numPassedTests !== tests) {
    throw new Error(`${test} should pass ${tests} tests, but Jest said:\n${run.output.slice(-10_000)}`);
  }
  return { ...JSON.parse(project.read('figures.json')), wall };
}

/**
 * Compares whole Jest processes, taking turns. Each has a project of its own, with any generated `files`,
 * and a first run fills its transform cache. Gives the samples by contender and then by figure.
 */
function acrossJestRuns(runs, { warmUp = 1, rounds = 5 } = {}) {
  const projects = [];
  try {
    const contenders = Object.entries(runs).map(([name, run]) => {
      const project = new Project({ copy: __dirname, files: run.files, name: 'bench' });
      projects.push(project);
      return [name, () => runOnce(project, run)];
    });
    const samples = interleave(Object.fromEntries(contenders), { warmUp, rounds });
    return Object.fromEntries(Object.entries(samples).map(([name, each]) => [name, byFigure(each)]));
  } finally {
    for (const project of projects) project.remove();
  }
}

function byFigure(reports) {
  return Object.fromEntries(Object.keys(reports[0]).map((key) => [key, reports.map((each) => each[key])]));
}

/** Runs a test file that takes its own samples, and gives the figures that it reported. */
function inJest(test, settings) {
  return inProject({ copy: __dirname, name: 'bench' }, (project) => runOnce(project, { test, settings }));
}

module.exports = { acrossJestRuns, byFigure, inJest, inNode, nodeArguments };
