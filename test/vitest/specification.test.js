const { expectPassed } = require('../support/project');
const { runSpecification } = require('./specification');

test("the specification holds in Vitest's default pool", () => {
  const run = runSpecification();
  expectPassed(run);
  expect(run.results.numPassedTests).toBeGreaterThan(500);
});
