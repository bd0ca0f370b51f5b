export * from '../packages/jest-environment/build/node.js';
export { default } from '../packages/jest-environment/build/node.js';
