// `export … from` would compile to a getter for each name, which the size limit has no room for.
import adapters = require('./adapter');
import behaviours = require('./behaviour');
import modules = require('./define-module');
import errors = require('./errors');
import registries = require('./registry');

export import adapter = adapters.adapter;
export import configure = adapters.configure;
export import behaviour = behaviours.behaviour;
export import defineModule = modules.defineModule;
export import InvalidDependencyError = errors.InvalidDependencyError;
export import registry = registries.registry;

export type { Adapter, AdapterChange, AdapterOptions } from './adapter';
export type { Arity } from './arity';
export type { Behaviour } from './behaviour';
export type { ModuleDefinition } from './define-module';
export type { Registry } from './registry';
