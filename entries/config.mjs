export { withSyringeConfig } from '../packages/config/build/index.js';
