// All that a runner's adapter may use of the engine. It is one bundle, so the engine's state has one copy.
export * from './engine';
export * from './engine/isolation';
export type * from './engine/modules/module-loader';
export { declareNamespace } from './engine/values/basics';
