const environment = require('@syringe/jest-environment/jsdom');

Object.defineProperty(exports, '__esModule', { value: true });
exports.default = environment.TestEnvironment;
exports.TestEnvironment = environment.TestEnvironment;
