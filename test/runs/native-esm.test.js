const path = require('node:path');
const { expectPassed, runJest } = require('../support/project');
const { overrides } = require('../../babel.config');

test('the whole specification holds in native ES module mode', () => {
  const run = runJest({
    copy: path.join(__dirname, '../spec'),
    esm: true,
    config: {
      moduleNameMapper: { '^~app/(.*)$': '<rootDir>/app/$1' },
      testPathIgnorePatterns: ['/commonjs/'],
    },
    babel: { overrides: [{ ...overrides[0], test: './app/nest-app.ts' }] },
  });
  expectPassed(run);
});
