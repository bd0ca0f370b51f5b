const { expectPassed } = require('../support/project');
const { runSpecification } = require('./specification');

test.each([
  ['forks', { pool: 'forks' }],
  ['vmThreads', { pool: 'vmThreads' }],
  ['one of the threads, which keeps its modules', { pool: 'threads', isolate: false }],
])('the specification holds in %s', (_, test) => {
  const run = runSpecification({ test });
  expectPassed(run);
  expect(run.results.numPassedTests).toBeGreaterThan(500);
});
