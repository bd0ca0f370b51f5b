// What following each test's work costs its promises. That depends on the version of Node.
const { acrossJestRuns } = require('../children');
const { row } = require('../table');

module.exports = () => {
  const binaries = [
    process.execPath,
    ...(process.env.BENCH_OTHER_NODE ? [process.env.BENCH_OTHER_NODE] : []),
  ];
  return binaries.map((binary) => {
    const { ours, theirs } = acrossJestRuns({
      ours: { test: 'awaits-syringe', binary },
      theirs: { test: 'awaits-jest', setUp: 'plain', binary },
    });
    const work = `An \`await\` in a file that mocks a method, on Node ${ours.node[0]}`;
    return row({ work, ours: ours.time, peer: 'no Syringe', theirs: theirs.time, atMost: 1.2 });
  });
};
