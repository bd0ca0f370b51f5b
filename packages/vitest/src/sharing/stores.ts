import type { Store } from './baseline';

// A test may have replaced these by the time that they are needed.
const { defineProperty, deleteProperty, getOwnPropertyDescriptor, ownKeys } = Reflect;

/** An object's own properties, or those of them that are wanted. */
export function propertiesOf(
  holder: object,
  isWanted?: (key: string | symbol) => boolean,
): Store<string | symbol, PropertyDescriptor> {
  return {
    keys: () => (isWanted ? ownKeys(holder).filter(isWanted) : ownKeys(holder)),
    get: (key) => getOwnPropertyDescriptor(holder, key),
    set(key, descriptor) {
      const isDone = descriptor ? defineProperty(holder, key, descriptor) : deleteProperty(holder, key);
      if (!isDone) throw new Error(`the property ${String(key)} cannot be restored`);
    },
    same: (one, other) =>
      Object.is(one.value, other.value) &&
      one.get === other.get &&
      one.set === other.set &&
      one.writable === other.writable &&
      one.configurable === other.configurable,
  };
}

/** What some accessors hold. An assignment changes that, and not the property. */
export function valuesOf(holder: object, accessors: Map<string, PropertyDescriptor>): Store<string> {
  return {
    keys: () => accessors.keys(),
    get: (key) => accessors.get(key)!.get!.call(holder),
    set(key, value) {
      const { get, set } = accessors.get(key)!;
      try {
        set!.call(holder, value);
      } catch (error) {
        // Vitest 5 keeps the value, and then passes it on to a window that may refuse it.
        if (!Object.is(get!.call(holder), value)) throw error;
      }
    },
  };
}

/** Which things are in a collection. */
export function membersOf<Member>(
  list: () => Iterable<Member>,
  has: (member: Member) => boolean,
  add: (member: Member) => unknown,
  remove: (member: Member) => unknown,
): Store<Member, true> {
  return {
    keys: list,
    get: (member) => has(member) || undefined,
    set: (member, isIn) => void (isIn ? add(member) : remove(member)),
  };
}

/** The elements of an array, in any order. */
export function elementsOf(array: unknown[]): Store<unknown, true> {
  return membersOf(
    () => array,
    (element) => array.includes(element),
    (element) => array.push(element),
    (element) => array.splice(0, Infinity, ...array.filter((each) => each !== element)),
  );
}

/** Some names that each have a text. */
export function textsOf(
  keys: () => Iterable<string>,
  get: (key: string) => string | null | undefined,
  put: (key: string, text: string) => unknown,
  remove: (key: string) => unknown,
): Store<string, string> {
  return {
    keys,
    get: (key) => get(key) ?? undefined,
    set: (key, text) => void (text === undefined ? remove(key) : put(key, text)),
  };
}
