const { testEnvironment, transform } = require('../packages/jest-environment/build/preset.js');

module.exports = { testEnvironment, transform };
