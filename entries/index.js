module.exports = {
  ...require('../packages/runtime/build/index.js'),
  ...require('../packages/testbed/build/index.js'),
};
