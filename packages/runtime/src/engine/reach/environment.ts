import type { Scope } from '../scopes/scope';
import type { ScopeTree } from '../scopes/scope-tree';
import { isHolder, type Holder, type Key } from '../values/basics';
import { realOf, standFor } from '../values/identity';
import { obtain } from '../values/obtain';
import { createView } from '../values/view';
import type { Globals } from './globals';
import { fixedAt, shownBy, type Overrides } from './overrides';
import { Patch } from './patch';
import type { PatchKeeper } from './patch-keeper';
import type { Properties, Property } from './properties';

/**
 * Overrides environment variables. A patch cannot hide a name, see a `delete`, or sit on the proxy that Jest
 * builds for Windows. So while any variable is overridden, `process.env` is a view that does all three.
 */
export class Environment {
  private readonly views = new WeakMap<object, Holder>();

  constructor(
    private readonly tree: ScopeTree,
    private readonly globals: Globals,
    private readonly overrides: Overrides,
    private readonly properties: Properties,
    private readonly keeper: PatchKeeper,
  ) {}

  /** Whether an object is what the running work has as `process.env`. */
  is(holder: Holder): boolean {
    return holder === realOf((this.globals.object.process as Holder | undefined)?.env);
  }

  /** Sets a variable for a scope, or with `undefined`, unsets it. */
  set(scope: Scope, env: Holder, key: Key, value: unknown): void {
    const { properties, overrides, keeper } = this;
    const variable = properties.of(env, nameIn(env, key));
    overrides.set(scope, variable, fixedAt(value));
    // The patch serves code that has kept `process.env` itself.
    if (!isCaseless(env) && Patch.fits(env, key)) keeper.need(scope, variable.patch);

    const whole = properties.of(this.globals.object.process as Holder, 'env');
    if (overrides.find(whole)?.writes === 'own') return;
    overrides.set(
      this.tree.file,
      whole,
      shownBy((real) => (isHolder(real) ? this.viewOf(real) : real)),
    );
    keeper.need(scope, whole.patch);
  }

  private viewOf(env: Holder): Holder {
    return obtain(this.views, env, () => standFor(this.createView(env), env));
  }

  private createView(env: Holder): Holder {
    const variables = (): ReadonlyMap<Key, Property> => this.properties.knownOf(env) ?? new Map();
    const variableOf = (key: Key): Property | undefined => variables().get(nameIn(env, key));
    const get = (key: Key): unknown => {
      const variable = variableOf(key);
      return variable ? this.overrides.valueOf(variable, env[key]) : env[key];
    };
    const absorb = (key: Key, value: unknown): boolean => {
      const variable = variableOf(key);
      return variable !== undefined && this.overrides.absorb(variable, value);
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
        return has(key)
          ? { value: get(key), writable: true, enumerable: true, configurable: true }
          : undefined;
      },
    });
  }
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
