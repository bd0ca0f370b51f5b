export * from '../packages/jest-environment/build/preset.js';
