module.exports = require('@syringe/jest-environment/node');
