export { default } from './babel.js';
export type { Options, Resolver } from '@syringe/babel-plugin';
