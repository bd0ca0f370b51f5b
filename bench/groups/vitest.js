// Syringe under Vitest: a suite that does not use it, and a usual test.
const path = require('node:path');
const { inProject } = require('../../test/support/project');
const { vitestIn } = require('../../test/support/vitest');
const { sampleProject } = require('../sample-project');
const { interleave } = require('../sampling');
const { row } = require('../table');
const { compareModes, PUBLIC_SUITE } = require('../vitest-suite');

const TESTS = 200;
const KINDS = {
  import: ['an import', 'vi.spyOn'],
  method: ['a method', 'vi.spyOn'],
  double: ['a double', 'vi.fn'],
};
/** The tests are shared with the groups for Jest. */
const AS_JEST = { 'as-jest.js': 'globalThis.jest = vi;' };

/** Compares the suite of a configuration file with the same, with the plugin added. */
function idleRow(label, config) {
  const { files, on, plain } = compareModes(config, { on: { syringe: {} } });
  if (on.broken.length > 0) {
    throw new Error(`With Syringe, these have other results:\n${on.broken.join('\n')}`);
  }
  const work = `${label} in Vitest, ${files} files, idle: CPU`;
  return row({ work, ours: on.cpu, peer: 'Syringe off', theirs: plain.cpu, atMost: 1.05 });
}

function withJestsNames({ copy, files }, measure) {
  return inProject({ copy, name: 'bench', files: { ...files, ...AS_JEST } }, measure);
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
  if (PUBLIC_SUITE) {
    return [idleRow(`The suite in ${path.basename(path.dirname(PUBLIC_SUITE))}`, PUBLIC_SUITE)];
  }
  return [
    withJestsNames(sampleProject(), sampleRow),
    ...withJestsNames({ copy: path.join(__dirname, '..') }, (project) =>
      Object.entries(KINDS).map((kind) => usualRow(project, kind)),
    ),
  ];
};
