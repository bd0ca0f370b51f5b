// What it adds to a test that its queued work runs before the next one starts.
const { acrossJestRuns } = require('../children');
const { row } = require('../table');

const TESTS = 300;

module.exports = () =>
  [false, true].map((leavesTimer) => {
    const run = (mocks) => ({
      test: 'queued-work',
      tests: TESTS,
      settings: { tests: TESTS, mocks, leavesTimer },
    });
    const { ours, theirs } = acrossJestRuns({ ours: run(true), theirs: run(false) });
    const work = `From a test that mocks and leaves ${leavesTimer ? 'a timer of 0 ms' : 'nothing'}, to the next`;
    return row({ work, ours: ours.time, peer: 'one that does not mock', theirs: theirs.time });
  });
