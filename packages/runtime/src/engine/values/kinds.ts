import { types } from 'node:util';
import type { Matcher } from '../../types';
import { isArray, isFn, isHolder, isNamespace, isProxy, type Fn } from './basics';
import { stubs } from './identity';
import { lineage, peek, read, sourceOf } from './read';

/** Whether an object is the prototype of a class, and not an instance. */
export function isPrototype(value: object): boolean {
  // An axios instance is a function with a copy of its class's `constructor`.
  if (isFn(value) || isProxy(value) || !Object.hasOwn(value, 'constructor')) return false;
  // A module may export a function of that name.
  if (isNamespace(value) || Object.hasOwn(value, '__esModule')) return false;
  // An instance may have been assigned one, as those of Vitest's automocks are.
  const { enumerable, value: assigned } = Object.getOwnPropertyDescriptor(value, 'constructor') ?? {};
  const prototype = enumerable && peek(assigned, 'prototype');
  return !isHolder(prototype) || prototype === value;
}

/** Whether a value is `any()` or an asymmetric matcher. */
export function isMatcher(value: unknown): value is Matcher {
  return isHolder(value) && isFn(peek(value, 'asymmetricMatch'));
}

/** Whether a value has a `then`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isHolder(value) && isFn(read(value, 'then'));
}

/** Whether a function is still `async` as compiled, and no generator. */
export function isAsyncFunction(fn: Fn): boolean {
  return types.isAsyncFunction(fn) && !types.isGeneratorFunction(fn);
}

/** Whether a function is a class, in today's syntax or in ES5. */
export function isClass(value: unknown): boolean {
  if (!isFn(value)) return false;
  if (isProxy(value)) return stubs.get(value)?.shape.kind === 'class';
  const prototype = Object.getOwnPropertyDescriptor(value, 'prototype');
  if (!isHolder(prototype?.value) || types.isGeneratorFunction(value)) return false;
  return !prototype.writable || lineage(prototype.value).flatMap(Reflect.ownKeys).length > 1;
}

/** Whether a value is one of the language's own classes. */
export function isNativeClass(value: unknown): boolean {
  return isClass(value) && !isProxy(value) && sourceOf(value as Fn).endsWith('{ [native code] }');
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
