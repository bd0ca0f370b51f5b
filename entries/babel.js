module.exports = require('../packages/babel-plugin/build/index.js').default;
