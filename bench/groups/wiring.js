// Calls through adapters. They are production code, so they are measured in plain Node.
const { inNode } = require('../children');

module.exports = () => inNode(require.resolve('../wiring'), 'measureWiring');
