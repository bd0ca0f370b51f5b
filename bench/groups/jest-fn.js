// What Syringe adds to Jest's own mocks. Other groups compare with a jest.fn() beside Syringe, so this checks that peer.
const { acrossJestRuns } = require('../children');
const { row } = require('../table');

module.exports = () => {
  const test = 'jest-fn';
  const { off, beside, isolated } = acrossJestRuns({
    off: { test, setUp: 'plain' },
    beside: { test, settings: { importsSyringe: true } },
    isolated: { test, config: { testEnvironmentOptions: { syringe: { isolateJestMocks: true } } } },
  });
  const common = { peer: 'no Syringe', theirs: off.time };
  return [
    row({ ...common, work: 'A call of a `jest.fn()`, in a file that imports Syringe', ours: beside.time }),
    row({ ...common, work: 'A call of a `jest.fn()`, with `isolateJestMocks`', ours: isolated.time }),
  ];
};
