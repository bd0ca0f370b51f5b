module.exports = require('@syringe/jest-environment/jsdom');
