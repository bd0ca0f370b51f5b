import type { Holder, Key } from '../values/basics';

/** The objects in unloaded modules that have only what a fake gave them, and what the source shows to be code. */
export const partlyFaked = new WeakSet<object>();

/** Gives a stub a member, whatever it inherits under that name. Says whether it could. */
export function defineMember(stub: object, key: Key, value: unknown, enumerable = true): boolean {
  return Reflect.defineProperty(stub, key, { value, writable: true, configurable: true, enumerable });
}

/** Gives a stub a member that is made at its first read. */
export function defineLazily(stub: Holder, key: Key, make: () => unknown, enumerable: boolean): void {
  let made: { value: unknown } | undefined;
  function get(): unknown {
    made ??= { value: make() };
    // A patch may lie over it by now.
    if (Object.getOwnPropertyDescriptor(stub, key)?.get === get) {
      defineMember(stub, key, made.value, enumerable);
    }
    return made.value;
  }
  defineLive(stub, key, get, (value) => void (made = { value }), enumerable);
}

/** Gives a stub a member whose value is kept elsewhere. An object that inherits it can still have its own. */
export function defineLive(
  stub: Holder,
  key: Key,
  get: () => unknown,
  write: (value: unknown) => void,
  enumerable: boolean,
): void {
  function set(this: object, value: unknown): void {
    if (Object.hasOwn(this, key)) write(value);
    else defineMember(this, key, value);
  }
  Reflect.defineProperty(stub, key, { get, set, configurable: true, enumerable });
}
