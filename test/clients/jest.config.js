module.exports = {
  testEnvironment: 'syringe/jest',
  // babel-jest's cache would not notice a change to the plugin under test.
  cache: false,
  setupFiles: ['./support/start-servers.js'],
  setupFilesAfterEnv: ['./support/watch.ts'],
  // A link has no `node_modules` in its real path, so Jest would compile Syringe itself.
  transformIgnorePatterns: ['/node_modules/', '/packages/[^/]+/build/', '/entries/'],
  testTimeout: 30_000,
};
