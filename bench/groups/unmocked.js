// What the shim adds to a call that nothing mocks, as a share of a bare jest.fn() call.
const { inJest } = require('../children');
const { quartiles } = require('../statistics');
const { row } = require('../table');

const USES = { named: 'named import', member: 'namespace member' };

function measure(state, mocksAnother, atMost) {
  const samples = inJest('unmocked', { mocksAnother });
  const bare = `a ${quartiles(samples.bare).median.toFixed(0)} ns \`jest.fn()\``;
  return Object.entries(USES).flatMap(([use, label]) => {
    const work = `An unmocked call, ${label}, ${state}`;
    const [ours, plain, rewire] = ['syringe', 'plain', 'rewire'].map((name) => samples[`${name} ${use}`]);
    const ratio = ours.map((cost, round) => (100 * (cost - plain[round])) / samples.bare[round]);
    return [
      row({
        work,
        ours,
        peer: `no plugin; adds a share of ${bare}`,
        theirs: plain,
        ratio,
        suffix: '%',
        atMost,
      }),
      row({ work, ours, peer: 'babel-plugin-rewire-ts', theirs: rewire }),
    ];
  });
}

// Syringe's state is the test file's, so each state has a run of its own.
module.exports = () => [...measure('nothing mocked', false), ...measure('something else mocked', true, 3)];
