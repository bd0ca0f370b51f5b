const path = require('node:path');
const { expectPassed, PRESETS, runJest } = require('../support/project');
const { overrides } = require('../../babel.config');

test("the whole specification holds where the plugin runs on Babel's output, and not in its pass", () => {
  const babel = {
    configFile: false,
    presets: PRESETS,
    overrides: [{ ...overrides[0], test: './app/nest-app.ts' }],
  };
  const run = runJest({
    copy: path.join(__dirname, '../spec'),
    files: { 'wrapper.cjs': "exports.createTransformer = require('babel-jest').createTransformer;" },
    // Any compiler's name asks for `withSyringeConfig`, and `transform` replaces it.
    compiler: '@swc/jest',
    config: {
      transform: { '\\.[jt]sx?$': ['<rootDir>/wrapper.cjs', babel] },
      moduleNameMapper: { '^~app/(.*)$': '<rootDir>/app/$1' },
    },
  });
  expectPassed(run);
});
