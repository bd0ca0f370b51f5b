const { expectPassed } = require('../support/project');
const { runSpecification } = require('./specification');

test.each([
  ['vmThreads', { test: { pool: 'vmThreads' } }],
  ['one of the threads, which keeps its modules', { test: { pool: 'threads', isolate: false } }],
  ['shared workers', { syringe: { shareWorkers: true } }],
])('the specification holds in %s', (_, settings) => {
  const run = runSpecification(settings);
  expectPassed(run);
  expect(run.results.numPassedTests).toBeGreaterThan(500);
});
