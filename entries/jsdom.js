const environment = require('../packages/jest-environment/build/jsdom.js');

Object.defineProperty(exports, '__esModule', { value: true });
exports.default = environment.TestEnvironment;
exports.TestEnvironment = environment.TestEnvironment;
