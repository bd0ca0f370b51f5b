module.exports = {
  testEnvironment: 'syringe/jest',
  // babel-jest's cache would not notice a change to the plugin under test.
  cache: false,
  testMatch: ['<rootDir>/{test,examples}/**/*.test.{js,ts,tsx}'],
  // Fixtures are run by the tests beside them, and the install tests by `npm run test:install`.
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/', '<rootDir>/test/install/'],
  modulePathIgnorePatterns: ['<rootDir>/.tmp'],
  transformIgnorePatterns: ['/node_modules/', '/packages/[^/]+/build/', '<rootDir>/entries/'],
  moduleNameMapper: { '^~app/(.*)$': '<rootDir>/test/spec/app/$1' },
};
