export { default } from './babel.js';
export type { Options, Resolver } from '../packages/babel-plugin/build/index.js';
