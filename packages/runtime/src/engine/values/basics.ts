import { types } from 'node:util';

/** A function or class of the code under test. */
export type Fn = (this: unknown, ...args: unknown[]) => unknown;
/** Anything that has properties. */
export type Holder = Record<PropertyKey, unknown>;
/** The name of a property. */
export type Key = string | symbol;

/** Whether a value is an object or a function. */
export function isHolder(value: unknown): value is Holder {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

/** Whether a value is a function or a class. */
export function isFn(value: unknown): value is Fn & Holder {
  return typeof value === 'function';
}

const declaredNamespaces = new WeakSet<object>();

/** Notes that an object is a module's namespace, as a runner with a module system of its own makes them. */
export function declareNamespace(value: object): void {
  declaredNamespaces.add(value);
}

/** Whether a value is the namespace of an ES module. */
export function isNamespace(value: unknown): boolean {
  return types.isModuleNamespaceObject(value) || declaredNamespaces.has(value as object);
}

/** Whether a value is a proxy, whose traps may be the user's code. */
export function isProxy(value: unknown): boolean {
  return types.isProxy(value) && !declaredNamespaces.has(value as object);
}

/** Whether a value is an object literal of any realm. */
export function isPlain(value: unknown): value is Holder {
  if (typeof value !== 'object' || value === null || isProxy(value)) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null ? !isNamespace(value) : isRootPrototype(prototype);
}

/** Whether a value is an array whose elements can be read without a proxy trap. */
export function isArray(value: unknown): value is unknown[] {
  return typeof value === 'object' && !isProxy(value) && Array.isArray(value);
}

const rootPrototypes = new WeakSet<object>();

/** Whether an object is some realm's `Object.prototype`. */
export function isRootPrototype(value: object): boolean {
  if (rootPrototypes.has(value)) return true;
  if (isProxy(value) || Object.getPrototypeOf(value) !== null || !Object.hasOwn(value, 'isPrototypeOf')) {
    return false;
  }
  rootPrototypes.add(value);
  return true;
}

/** Whether two lists have the very same items. */
export function isSameList(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((each, index) => Object.is(each, b[index]));
}
