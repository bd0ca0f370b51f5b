const environment = require('../packages/jest-environment/build/node.js');

Object.defineProperty(exports, '__esModule', { value: true });
exports.default = environment.TestEnvironment;
exports.TestEnvironment = environment.TestEnvironment;
exports.withSyringe = environment.withSyringe;
