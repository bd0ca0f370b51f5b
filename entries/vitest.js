module.exports = require('../packages/vitest/build/index.js');
