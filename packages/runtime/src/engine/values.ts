import { types } from 'node:util';
import type { Matcher } from '../types';

/** A function or class of the code under test. */
export type Fn = (this: unknown, ...args: unknown[]) => unknown;
/** Anything that has properties. */
export type Holder = Record<PropertyKey, unknown>;
/** The name of a property. */
export type Key = string | symbol;

/** What `peek` gives when a property cannot be read without running the user's code. */
export const UNSEEN = Symbol('unseen');

/** Whether a value is an object or a function. */
export function isHolder(value: unknown): value is Holder {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

/** Whether a value is a function or a class. */
export function isFn(value: unknown): value is Fn & Holder {
  return typeof value === 'function';
}

/** Whether a value is an object literal of any realm. */
export function isPlain(value: unknown): value is Holder {
  if (typeof value !== 'object' || value === null || types.isProxy(value)) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null ? !types.isModuleNamespaceObject(value) : isRootPrototype(prototype);
}

/** Whether a value is an array whose elements can be read without a proxy trap. */
export function isArray(value: unknown): value is unknown[] {
  return typeof value === 'object' && !types.isProxy(value) && Array.isArray(value);
}

const rootPrototypes = new WeakSet<object>();

/** Whether an object is some realm's `Object.prototype`. */
function isRootPrototype(value: object): boolean {
  if (rootPrototypes.has(value)) return true;
  if (
    types.isProxy(value) ||
    Object.getPrototypeOf(value) !== null ||
    !Object.hasOwn(value, 'isPrototypeOf')
  ) {
    return false;
  }
  rootPrototypes.add(value);
  return true;
}

/** Whether an object is the prototype of a class, and not an instance. */
export function isPrototype(value: object): boolean {
  return Object.hasOwn(value, 'constructor');
}

/** An object and its prototypes, without the ones that every object or function shares. */
export function lineage(value: unknown): Holder[] {
  const found: Holder[] = [];
  for (let each = value; isHolder(each) && !isRootPrototype(each); each = Object.getPrototypeOf(each)) {
    // Above a function, only a base class has anything of its own.
    if (found.length > 0 && isFn(value) && !(isFn(each) && Object.hasOwn(each, 'prototype'))) break;
    found.push(each);
  }
  return found;
}

/** Reads an own or inherited property, but runs no getter and no proxy trap. */
export function peek(holder: unknown, key: Key): unknown {
  for (let each = holder; isHolder(each); each = Object.getPrototypeOf(each)) {
    if (types.isProxy(each)) return UNSEEN;
    if (types.isModuleNamespaceObject(each)) return read(each, key);
    const descriptor = Object.getOwnPropertyDescriptor(each, key);
    if (descriptor) return 'value' in descriptor ? descriptor.value : UNSEEN;
  }
  return undefined;
}

/** Reads a property whose getter may throw, as an export does in an import cycle. */
export function read(holder: Holder, key: Key): unknown {
  try {
    return holder[key];
  } catch {
    return UNSEEN;
  }
}

/** The keys that Jest's equality compares: the enumerable ones, symbols too. */
export function comparedKeys(value: object): Key[] {
  const symbols = Object.getOwnPropertySymbols(value).filter((key) =>
    Object.prototype.propertyIsEnumerable.call(value, key),
  );
  return [...Object.keys(value).sort(), ...symbols];
}

/** The names of a module's exports. `Object.keys` would throw on an ES module that is still loading. */
export function exportNames(module: Holder): string[] {
  return types.isModuleNamespaceObject(module) ? Object.getOwnPropertyNames(module) : Object.keys(module);
}

/** Whether a value is `any()` or an asymmetric matcher. */
export function isMatcher(value: unknown): value is Matcher {
  return isHolder(value) && isFn(peek(value, 'asymmetricMatch'));
}

/** Whether a value has a `then`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isHolder(value) && isFn(read(value, 'then'));
}

/** The text of a function. */
export function sourceOf(fn: Fn): string {
  return Function.prototype.toString.call(fn);
}

/** Whether a function is a class, in today's syntax or in ES5. */
export function isClass(value: unknown): boolean {
  if (!isFn(value) || types.isProxy(value)) return false;
  const prototype = Object.getOwnPropertyDescriptor(value, 'prototype');
  if (!isHolder(prototype?.value) || types.isGeneratorFunction(value)) return false;
  return !prototype.writable || lineage(prototype.value).flatMap(Reflect.ownKeys).length > 1;
}

/** Whether a value is one of the language's own classes. */
export function isNativeClass(value: unknown): boolean {
  return isClass(value) && sourceOf(value as Fn).endsWith('{ [native code] }');
}

/** Whether a function builds errors, in any realm. */
export function isErrorClass(value: unknown): boolean {
  if (!isFn(value)) return false;
  return lineage(peek(value, 'prototype')).some(
    (each) => Object.hasOwn(each, 'message') && peek(each, 'name') === 'Error',
  );
}

/** Whether a value is data that happens to have methods: a list, a map, a date and the like. */
export function isData(value: unknown): boolean {
  return (
    !isHolder(value) || isArray(value) || ArrayBuffer.isView(value) || DATA_TESTS.some((test) => test(value))
  );
}

const DATA_TESTS = [
  types.isMap,
  types.isSet,
  types.isWeakMap,
  types.isWeakSet,
  types.isDate,
  types.isRegExp,
  types.isPromise,
  types.isNativeError,
  types.isAnyArrayBuffer,
  types.isBoxedPrimitive,
  (value: unknown): boolean => value instanceof URL || value instanceof URLSearchParams,
];

/** The name of a function, or of an object's class. */
export function nameOf(value: unknown): string {
  const name = peek(isFn(value) ? value : peek(value, 'constructor'), 'name');
  return typeof name === 'string' ? name : '';
}

/** Gives the entry for a key, making it first if need be. */
export function obtain<K, V>(
  table: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = table.get(key);
  if (value === undefined) table.set(key, (value = make()));
  return value;
}
