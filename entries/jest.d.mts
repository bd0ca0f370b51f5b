export * from '../packages/jest-environment/build/node.js';
export { TestEnvironment as default } from '../packages/jest-environment/build/node.js';
