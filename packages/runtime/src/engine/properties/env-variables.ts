/**
 * Overrides of environment variables. A patch cannot hide a name, see a `delete`, or sit on Node's own `process.env` or
 * on the proxy that a runner builds for Windows. So while any variable is overridden, `process.env` is a view that does.
 */
import type { Origins } from '../modules/origins';
import type { Scope } from '../scopes/scope';
import type { ScopeTree } from '../scopes/scope-tree';
import { isHolder, type Holder, type Key } from '../values/basics';
import { realOf, standFor } from '../values/identity';
import { obtain } from '../values/obtain';
import { createView } from '../values/view';
import type { Globals } from './globals';
import { shownBy, type Override, type Overrides } from './overrides';
import { Patch } from './patch';
import type { Patches } from './patches';
import type { Properties, Property } from './properties';

/** What it takes to override a variable. */
export interface EnvNeeds {
  tree: ScopeTree;
  globals: Globals;
  origins: Origins;
  overrides: Overrides;
  properties: Properties;
  patches: Patches;
}

/** For each test file's overrides, the view of each object that has been `process.env`. */
const views = new WeakMap<Overrides, WeakMap<object, Holder>>();

/** Whether an object is what the running work has as `process.env`. */
export function isEnv({ globals }: EnvNeeds, holder: Holder): boolean {
  return holder === realOf((globals.object.process as Holder | undefined)?.env);
}

/** Sets a variable for a scope. An override that gives `undefined` unsets it. */
export function setVariable(needs: EnvNeeds, scope: Scope, env: Holder, key: Key, override: Override): void {
  const { tree, globals, origins, properties, overrides, patches } = needs;
  const variable = properties.of(env, nameIn(env, key));
  overrides.set(scope, variable, override);
  // The patch serves code that has kept `process.env` itself.
  if (!isCaseless(env) && Patch.fits(env, key)) patches.need(scope, variable.patch);

  const whole = properties.of(globals.object.process as Holder, 'env');
  if (overrides.find(whole)?.writes === 'own') return;
  const asView = shownBy((real) => (isHolder(real) ? viewOfEnv(needs, realOf(real)) : real));
  overrides.set(tree.file, whole, asView);
  patches.need(scope, whole.patch);
  // An import of `node:process` may be a copy of it, which no patch reaches.
  overrides.set(scope, origins.locate('node:process', ['env'])!, asView);
}

function viewOfEnv(needs: EnvNeeds, env: Holder): Holder {
  const made = obtain(views, needs.overrides, () => new WeakMap<object, Holder>());
  return obtain(made, env, () => standFor(createEnvView(needs, env), env));
}

function createEnvView({ properties, overrides }: EnvNeeds, env: Holder): Holder {
  const variables = (): ReadonlyMap<Key, Property> => properties.knownOf(env) ?? new Map();
  const variableOf = (key: Key): Property | undefined => variables().get(nameIn(env, key));
  const get = (key: Key): unknown => {
    const variable = variableOf(key);
    return variable ? overrides.valueOf(variable, env[key]) : env[key];
  };
  const absorb = (key: Key, value: unknown): boolean => {
    const variable = variableOf(key);
    return variable !== undefined && overrides.absorb(variable, value);
  };
  const has = (key: Key): boolean => (variableOf(key) ? get(key) !== undefined : key in env);

  return createView(env, {
    get: (_, key) => get(key),
    has: (_, key) => has(key),
    set: (_, key, value) => absorb(key, String(value)) || Reflect.set(env, key, value),
    deleteProperty: (_, key) =>
      absorb(key, undefined) || variableOf(key)?.patch.deleteUnder() || Reflect.deleteProperty(env, key),
    ownKeys() {
      const real = Reflect.ownKeys(env);
      const listed = new Set(real.map((key) => nameIn(env, key)));
      return [...real, ...[...variables().keys()].filter((key) => !listed.has(key))].filter(has);
    },
    getOwnPropertyDescriptor(_, key) {
      if (!variableOf(key)) return Reflect.getOwnPropertyDescriptor(env, key);
      return has(key) ? { value: get(key), writable: true, enumerable: true, configurable: true } : undefined;
    },
  });
}

const caseless = new WeakMap<object, boolean>();

/** Whether an environment finds a variable under its name in another case, as on Windows. */
function isCaseless(env: Holder): boolean {
  return obtain(caseless, env, () => {
    const otherCase = Object.keys(env).map((name) =>
      name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase(),
    );
    const unlisted = otherCase.find((name) => !Object.hasOwn(env, name));
    return unlisted !== undefined && env[unlisted] !== undefined;
  });
}

function nameIn(env: Holder, key: Key): Key {
  return typeof key === 'string' && isCaseless(env) ? key.toUpperCase() : key;
}
