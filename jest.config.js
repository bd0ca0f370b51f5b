module.exports = {
  testEnvironment: 'syringe/jest',
  testMatch: ['<rootDir>/{test,examples}/**/*.test.{js,ts,tsx}'],
  // Fixtures are run by the tests beside them, the install tests by `npm run test:install`, and
  // the clients' by their own package. The NestJS example has a configuration of its own, and
  // test/vitest runs what belongs to Vitest.
  testPathIgnorePatterns: [
    '/node_modules/',
    '/fixtures/',
    '<rootDir>/test/(install|clients)/',
    '<rootDir>/examples/(nest|vitest)/',
  ],
  modulePathIgnorePatterns: ['<rootDir>/.tmp', '<rootDir>/test/clients/'],
  transformIgnorePatterns: ['/node_modules/', '/packages/[^/]+/build/', '<rootDir>/entries/'],
  moduleNameMapper: { '^~app/(.*)$': '<rootDir>/test/spec/app/$1' },
};
