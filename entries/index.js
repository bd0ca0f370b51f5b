module.exports = { ...require('@syringe/runtime'), ...require('@syringe/testbed') };
