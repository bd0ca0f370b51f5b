// These tests install from the npm registry, so `npm test` leaves them out.
module.exports = {
  testTimeout: 600_000,
  transform: {},
  maxWorkers: 1,
  testPathIgnorePatterns: ['/fixtures/'],
};
