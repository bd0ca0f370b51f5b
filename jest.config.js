module.exports = {
  testMatch: ['<rootDir>/{test,examples}/**/*.test.{js,ts,tsx}'],
  transformIgnorePatterns: ['/node_modules/', '/build/', '/entries/'],
};
