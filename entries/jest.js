const environment = require('@syringe/jest-environment/node');

Object.defineProperty(exports, '__esModule', { value: true });
exports.default = environment.TestEnvironment;
exports.TestEnvironment = environment.TestEnvironment;
exports.withSyringe = environment.withSyringe;
