import { isFn, type Holder, type Key } from './basics';

/**
 * A proxy that is `real` in all but the given traps. It sits on an empty shell, because a proxy may not
 * misreport a frozen property of its own target, and that is just what a mock has to do.
 */
export function createView<T extends object>(
  real: T,
  traps: Pick<ProxyHandler<object>, 'apply' | 'construct' | 'set'> & {
    get(shell: object, key: Key): unknown;
  },
): T {
  // A bound function can be called and constructed, and has no fixed `prototype`.
  const shell: object = isFn(real)
    ? function () {}.bind(null)
    : Array.isArray(real)
      ? new Array(real.length)
      : {};
  const fixed = (key: Key): PropertyDescriptor | undefined => {
    const descriptor = Reflect.getOwnPropertyDescriptor(shell, key);
    return descriptor?.configurable === false ? descriptor : undefined;
  };
  return new Proxy(shell, {
    has: (_, key) => Reflect.has(real, key),
    set: (_, key, value) => Reflect.set(real, key, value),
    deleteProperty: (_, key) => Reflect.deleteProperty(real, key),
    ownKeys: () => Reflect.ownKeys(real),
    getPrototypeOf: () => Reflect.getPrototypeOf(real),
    setPrototypeOf: (_, prototype) => Reflect.setPrototypeOf(real, prototype),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(real as Holder, key);
      return fixed(key) ?? (descriptor && { ...descriptor, configurable: true });
    },
    defineProperty(_, key, descriptor) {
      if (descriptor.configurable === false) Reflect.defineProperty(shell, key, descriptor);
      return Reflect.defineProperty(real, key, descriptor);
    },
    ...traps,
  }) as T;
}
