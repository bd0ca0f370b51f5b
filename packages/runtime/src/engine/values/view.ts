import { isFn, isHolder, type Key } from './basics';

/** The traps in which a view may differ from the real thing. */
type ViewTraps = Pick<
  ProxyHandler<object>,
  'get' | 'apply' | 'construct' | 'set' | 'has' | 'deleteProperty' | 'ownKeys' | 'getOwnPropertyDescriptor'
> & {
  /** Changes how one of the real thing's properties is described. */
  describe?(key: Key, descriptor: PropertyDescriptor): PropertyDescriptor;
};

/**
 * A proxy that is `real` in all but the given traps. It sits on an empty shell, because a proxy may not
 * misreport a frozen property of its own target, and that is just what a mock has to do.
 */
export function createView<T extends object>(real: T, traps: ViewTraps): T {
  // A bound function can be called and constructed, and has no fixed `prototype`.
  const shell: object = isFn(real)
    ? function () {}.bind(null)
    : Array.isArray(real)
      ? new Array(real.length)
      : {};

  /** Copies a property to the shell: a proxy may report one as non-configurable only if its target's is too. */
  function fix(key: Key, descriptor: PropertyDescriptor): PropertyDescriptor {
    Reflect.defineProperty(shell, key, descriptor);
    return Reflect.getOwnPropertyDescriptor(shell, key)!;
  }

  function describe(key: Key): PropertyDescriptor | undefined {
    const descriptor = Reflect.getOwnPropertyDescriptor(real, key);
    if (!descriptor) return void Reflect.deleteProperty(shell, key);
    const isFixed = Reflect.getOwnPropertyDescriptor(shell, key)?.configurable === false;
    return isFixed || mayBeFixed(real, key, descriptor)
      ? fix(key, descriptor)
      : { ...(traps.describe?.(key, descriptor) ?? descriptor), configurable: true };
  }

  const view = new Proxy(shell, {
    get: (_, key) => Reflect.get(real, key),
    has: (_, key) => Reflect.has(real, key),
    set: (_, key, value, receiver) => Reflect.set(real, key, value, receiver === view ? real : receiver),
    deleteProperty: (_, key) => Reflect.deleteProperty(real, key) && Reflect.deleteProperty(shell, key),
    ownKeys: () => Reflect.ownKeys(real),
    getPrototypeOf: () => Reflect.getPrototypeOf(real),
    setPrototypeOf: (_, prototype) => Reflect.setPrototypeOf(real, prototype),
    getOwnPropertyDescriptor: (_, key) => describe(key),
    defineProperty(_, key, descriptor) {
      Object.defineProperty(real, key, descriptor);
      if (descriptor.configurable === false) fix(key, Reflect.getOwnPropertyDescriptor(real, key)!);
      return true;
    },
    preventExtensions() {
      for (const key of Reflect.ownKeys(shell)) Reflect.deleteProperty(shell, key);
      for (const key of Reflect.ownKeys(real)) Reflect.defineProperty(shell, key, describe(key)!);
      Reflect.setPrototypeOf(shell, Reflect.getPrototypeOf(real));
      return Reflect.preventExtensions(real) && Reflect.preventExtensions(shell);
    },
    ...traps,
  }) as T;
  return view;
}

/**
 * Whether to report a property as non-configurable. Code that copies a function, as `promisify` does, needs that for
 * `prototype` and for primitives, neither of which is ever mocked.
 */
function mayBeFixed(real: object, key: Key, { configurable, value }: PropertyDescriptor): boolean {
  return !configurable && isFn(real) && (key === 'prototype' || !isHolder(value));
}
