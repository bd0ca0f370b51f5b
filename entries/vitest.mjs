export { syringe } from '../packages/vitest/build/index.js';
