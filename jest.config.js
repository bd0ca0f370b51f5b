module.exports = {
  testEnvironment: 'syringe/jest',
  // babel-jest's cache would not notice a change to the plugin under test.
  cache: false,
  testMatch: ['<rootDir>/{test,examples}/**/*.test.{js,ts,tsx}'],
  // Fixtures are run by the tests beside them, and many are meant to fail.
  testPathIgnorePatterns: ['/node_modules/', '/fixtures/'],
  modulePathIgnorePatterns: ['<rootDir>/.tmp'],
  transformIgnorePatterns: ['/node_modules/', '/packages/[^/]+/build/', '<rootDir>/entries/'],
  moduleNameMapper: { '^~app/(.*)$': '<rootDir>/test/spec/app/$1' },
};
