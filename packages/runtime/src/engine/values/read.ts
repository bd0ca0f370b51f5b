import {
  isFn,
  isHolder,
  isNamespace,
  isProxy,
  isRootPrototype,
  type Fn,
  type Holder,
  type Key,
} from './basics';
import { stubs, unpatchedDescriptor } from './identity';

/** What `peek` gives when a property cannot be read without running the user's code. */
export const UNSEEN = Symbol('unseen');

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
    if (isProxy(each)) return UNSEEN;
    if (isNamespace(each)) return read(each, key);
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
  return isNamespace(module) ? Object.getOwnPropertyNames(module) : Object.keys(module);
}

/** The text of a function. */
export function sourceOf(fn: Fn): string {
  return Function.prototype.toString.call(fn);
}

/** The name of a function, or of an object's class. */
export function nameOf(value: unknown): string {
  const fn = isFn(value) ? value : peek(value, 'constructor');
  const name = stubs.get(fn as Fn)?.shape.name ?? peek(fn, 'name');
  return typeof name === 'string' ? name : '';
}

/** Like `peek`, but it sees the value under one of Syringe's own patches. */
export function peekUnpatched(holder: Holder, key: Key): unknown {
  const value = peek(holder, key);
  if (value !== UNSEEN || lineage(holder).some((each) => isProxy(each))) return value;
  const descriptor = lineage(holder)
    .map((each) => unpatchedDescriptor(each, key))
    .find(Boolean);
  return !descriptor || 'value' in descriptor ? descriptor?.value : UNSEEN;
}
