module.exports = require('../packages/config/build/index.js');
