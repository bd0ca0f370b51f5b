// An API suite whose tests wait. With Jest's shared mocks they have to run in turn.
const { acrossJestRuns } = require('../children');
const { speedUpRow } = require('../table');

const TESTS = 200;
const WAIT = 100;

module.exports = () => {
  const suite = (isConcurrent) => ({
    test: 'api',
    tests: TESTS,
    settings: { tests: TESTS, wait: WAIT, isConcurrent },
  });
  const concurrent = (maxConcurrency) => ({
    ...suite(true),
    config: { maxConcurrency, testEnvironmentOptions: { syringe: { isolateJestMocks: true } } },
  });
  const { inTurn, five, many } = acrossJestRuns(
    { inTurn: { ...suite(false), setUp: 'plain' }, five: concurrent(5), many: concurrent(25) },
    { rounds: 3 },
  );
  return [
    [five, "Jest's default `maxConcurrency`", 3.5],
    [many, '`maxConcurrency` 25', 8],
  ].map(([{ wall }, label, atLeast]) =>
    speedUpRow({
      work: `An API suite of ${TESTS} tests that wait ${WAIT} ms, at ${label}: the whole process`,
      ours: wall,
      peer: 'the same in turn, with no Syringe',
      theirs: inTurn.wall,
      atLeast,
    }),
  );
};
