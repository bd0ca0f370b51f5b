export { adapter, configure, type Adapter, type AdapterChange, type AdapterOptions } from './adapter';
export type { Arity } from './arity';
export { behaviour, type Behaviour } from './behaviour';
export { defineModule, type ModuleDefinition } from './define-module';
export { InvalidDependencyError } from './errors';
export { registry, type Registry } from './registry';
