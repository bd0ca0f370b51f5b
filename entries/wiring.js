module.exports = require('../packages/wiring/build/index.js');
