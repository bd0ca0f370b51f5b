export * from '../packages/jest-environment/build/jsdom.js';
export { default } from '../packages/jest-environment/build/jsdom.js';
