// Syringe under Vitest: a suite that does not use it, and a usual test. BENCH_VITEST_SUITE names a suite's configuration.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { Project, ROOT } = require('../../test/support/project');
const { vitestIn } = require('../../test/support/vitest');
const { sampleProject } = require('../sample-project');
const { interleave } = require('../sampling');
const { row } = require('../table');

const TESTS = 200;
const KINDS = {
  import: ['an import', 'vi.spyOn'],
  method: ['a method', 'vi.spyOn'],
  double: ['a double', 'vi.fn'],
};
/** The tests are shared with the groups for Jest. */
const AS_JEST = { 'as-jest.js': 'globalThis.jest = vi;' };

/** Runs Vitest once. Gives the processor time of all its processes, which the shell adds up, and the tests passed. */
function runOnce(config) {
  const cli = path.join(createRequire(config).resolve('vitest/package.json'), '../vitest.mjs');
  const command = [process.execPath, cli, 'run', '--config', config, '--reporter=dot'];
  const { stdout, stderr } = spawnSync('sh', ['-c', '"$@"; times', 'sh', ...command], {
    cwd: path.dirname(config),
    encoding: 'utf8',
    maxBuffer: 1e9,
    env: { ...process.env, NO_COLOR: '1' },
  });
  const passed = Number(/^ +Tests .*?(\d+) passed/m.exec(stdout)?.[1]);
  if (!passed) throw new Error(`No test passed in ${config}:\n${stderr.slice(-10_000)}`);
  const times = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return {
    passed,
    cpu: times.reduce((sum, [, minutes, seconds]) => sum + (minutes * 60 + +seconds) * 1e9, 0),
  };
}

/** Compares the suite of a configuration file with the same, with the plugin added. */
function idleRow(label, file) {
  const withSyringe = path.join(path.dirname(file), 'syringe-bench.config.mts');
  fs.writeFileSync(
    withSyringe,
    `import { mergeConfig } from 'vitest/config';
    import own from ${JSON.stringify(`./${path.basename(file)}`)};
    const entry = ${JSON.stringify(pathToFileURL(path.join(ROOT, 'entries/vitest.mjs')))};
    export default mergeConfig(own, { plugins: [(await import(entry)).syringe()] });`,
  );
  try {
    const rounds = Number(process.env.BENCH_ROUNDS ?? 5);
    const { on, off } = interleave(
      { on: () => runOnce(withSyringe), off: () => runOnce(file) },
      { warmUp: 1, rounds },
    );
    const counts = new Set([...on, ...off].map(({ passed }) => passed));
    if (counts.size > 1) {
      throw new Error(`The runs of ${file} passed different numbers of tests: ${[...counts]}.`);
    }
    const [ours, theirs] = [on, off].map((runs) => runs.map(({ cpu }) => cpu));
    return row({
      work: `${label} in Vitest, ${[...counts]} tests, idle: CPU`,
      ours,
      peer: 'Syringe off',
      theirs,
      atMost: 1.05,
    });
  } finally {
    fs.rmSync(withSyringe);
  }
}

function inProject({ copy, files }, measure) {
  const project = new Project({ copy, name: 'bench', files: { ...files, ...AS_JEST } });
  try {
    return measure(project);
  } finally {
    project.remove();
  }
}

function sampleRow(project) {
  const test = { globals: true, setupFiles: ['./as-jest.js'] };
  project.write({ 'vitest.config.mjs': `export default ${JSON.stringify({ test })};` });
  return idleRow('The sample project', path.join(project.root, 'vitest.config.mjs'));
}

function usualRow(project, [kind, [label, peer]]) {
  project.write({ 'settings.json': JSON.stringify({ tests: TESTS, kind }) });
  const timeOf = (file, syringe) => () => {
    project.write({ 'figures.json': '' });
    const run = vitestIn(project, {
      syringe,
      test: { include: [`in-jest/${file}.test.js`], setupFiles: ['./as-jest.js'] },
    });
    if (run.results.numPassedTests !== TESTS) {
      throw new Error(`${file} failed:\n${run.output.slice(-10_000)}`);
    }
    return JSON.parse(project.read('figures.json')).time;
  };
  const samples = interleave(
    { ours: timeOf('usual-syringe', {}), theirs: timeOf('usual-jest', null) },
    { warmUp: 1, rounds: 7 },
  );
  const work = `A usual test's body in Vitest, on ${label}, in a file of ${TESTS}`;
  return row({ work, peer: `\`${peer}\` and \`expect\``, ...samples });
}

module.exports = () => {
  const file = process.env.BENCH_VITEST_SUITE && path.resolve(process.env.BENCH_VITEST_SUITE);
  if (file) return [idleRow(`The suite in ${path.basename(path.dirname(file))}`, file)];
  return [
    inProject(sampleProject(), sampleRow),
    ...inProject({ copy: path.join(__dirname, '..') }, (project) =>
      Object.entries(KINDS).map((kind) => usualRow(project, kind)),
    ),
  ];
};
