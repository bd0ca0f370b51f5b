const all = require('../../jest.config');

/** The specification under each runner, and the examples. */
const QUICK = 'test/(spec|wiring)/|test/vitest/specification|examples/|test/runs/nest-example';

/** The root's configuration for a file in `test/`, less the paths that start with a pattern. */
const without = (pattern) => ({
  ...all,
  rootDir: '..',
  testPathIgnorePatterns: [...all.testPathIgnorePatterns, `<rootDir>/${pattern}`],
});

module.exports = { QUICK, without };
