export * from '../packages/runtime/build/index.js';
export * from '../packages/testbed/build/index.js';
