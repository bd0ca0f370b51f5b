export * from '../packages/vitest/build/plugin/index.js';
