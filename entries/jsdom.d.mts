export * from '../packages/jest-environment/build/jsdom.js';
export { TestEnvironment as default } from '../packages/jest-environment/build/jsdom.js';
