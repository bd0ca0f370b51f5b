export * from '../packages/wiring/build/index.js';
