const { testEnvironment, transform } = require('@syringe/jest-environment/preset');

module.exports = { testEnvironment, transform };
