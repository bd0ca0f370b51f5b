// Tests that mock the same function and wait. With a spy on a shared module they have to run in turn.
const { compareSuites } = require('../suite');

const TESTS = 100;
const WAIT = 50;
const AT_ONCE = 25;

module.exports = () =>
  compareSuites({
    work: `${TESTS} tests that wait ${WAIT} ms, \`maxConcurrency\` ${AT_ONCE}`,
    peer: '`jest.spyOn`, in turn',
    atLeast: 10,
    ourTest: 'concurrent-syringe',
    theirTest: 'concurrent-spy-on',
    config: { maxConcurrency: AT_ONCE },
    tests: TESTS,
    settings: { tests: TESTS, wait: WAIT },
  });
