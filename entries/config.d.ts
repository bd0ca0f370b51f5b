export * from '../packages/config/build/index.js';
