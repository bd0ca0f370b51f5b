// A whole run with an empty cache, under each compiler.
const { acrossProcesses } = require('../processes');
const { withSampleProject } = require('../sample-project');
const { row } = require('../table');

const TARGETS = { 'babel-jest': 1.05, 'ts-jest': 1.15, '@swc/jest': 1.5 };

module.exports = () =>
  Object.entries(TARGETS).map(([compiler, atMost]) => {
    const { on, off } = withSampleProject(compiler, (file) =>
      acrossProcesses(file, { off: {}, on: { options: {} } }, { rounds: 5, isCold: true }),
    );
    const work = `The sample project, cold, under ${compiler}: the whole process`;
    return row({ work, ours: on.wall, peer: 'Syringe off', theirs: off.wall, atMost });
  });
