// A whole run with an empty cache, under each compiler.
const { acrossProcesses } = require('../processes');
const { withSampleProject } = require('../sample-project');
const { row } = require('../table');

module.exports = () =>
  ['babel-jest', 'ts-jest', '@swc/jest'].map((compiler) => {
    const { on, off } = withSampleProject(compiler, (file) =>
      acrossProcesses(file, { off: {}, on: { options: {} } }, { rounds: 5, isCold: true }),
    );
    const work = `The sample project, cold, under ${compiler}: CPU`;
    return row({ work, ours: on.cpu, peer: 'Syringe off', theirs: off.cpu, atMost: 1.2 });
  });
