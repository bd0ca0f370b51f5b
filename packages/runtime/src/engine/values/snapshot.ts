import { types } from 'node:util';
import { isArray, isPlain, type Holder } from './basics';
import { doubles, isPatch, realOf } from './identity';
import { read } from './read';
import type { Realm } from './realm';

/** How many properties and elements of one call's arguments are copied. The rest is kept by reference. */
export const MAX_COPIED_VALUES = 10_000;
/** How many levels of one call's arguments are copied. */
export const MAX_COPIED_DEPTH = 50;

/** Arguments as they are now: plain objects and arrays are copied, and no getter or proxy trap runs. */
export function snapshot(realm: Realm, args: unknown[]): unknown[] {
  let copier: Copier | undefined;
  let copy = args;
  for (let index = 0; index < args.length; index++) {
    const value = args[index];
    if (typeof value !== 'object' || value === null) continue;
    if (copy === args) copy = args.slice();
    copy[index] = (copier ??= new Copier(realm)).copy(value, 1);
  }
  return copy;
}

class Copier {
  private budget = MAX_COPIED_VALUES;
  // Most calls have one flat object, which needs no table.
  private first?: object;
  private firstCopy?: object;
  private copies?: Map<object, object>;

  constructor(private readonly realm: Realm) {}

  copy(value: object, depth: number): unknown {
    const known = value === this.first ? this.firstCopy : this.copies?.get(value);
    if (known) return known;
    if (depth > MAX_COPIED_DEPTH || types.isProxy(value)) return value;
    const list = Array.isArray(value);
    const prototype: object | null = Object.getPrototypeOf(value);
    // An instance of a subclass of Array is an instance like any other.
    if (
      list
        ? value.length > this.budget || !isArray(prototype)
        : prototype !== this.realm.Object.prototype && !isPlain(value)
    ) {
      return value;
    }
    // A plain object may be a matcher or a double, neither of which is data.
    if (!list && (Object.hasOwn(value, 'asymmetricMatch') || doubles.has(value))) return value;
    const keys: (string | symbol)[] = Object.getOwnPropertyNames(value);
    if (keys.length > this.budget + 1) return value;
    this.budget -= list ? keys.length - 1 : keys.length;
    const symbols = Object.getOwnPropertySymbols(value);
    if (symbols.length > 0) keys.push(...symbols);

    const { realm } = this;
    const copy = (
      list ? new realm.Array(value.length) : prototype ? new realm.Object() : Object.create(null)
    ) as Holder;
    if (this.first) (this.copies ??= new Map()).set(value, copy);
    else {
      this.first = value;
      this.firstCopy = copy;
    }

    for (const key of keys) {
      if (list && key === 'length') continue;
      let descriptor = Object.getOwnPropertyDescriptor(value, key)!;
      if (isPatch(descriptor)) {
        descriptor = { value: realOf(read(value as Holder, key)), enumerable: descriptor.enumerable };
      }
      const member: unknown = descriptor.value;
      if (typeof member === 'object' && member !== null) descriptor.value = this.copy(member, depth + 1);
      if (descriptor.enumerable && 'value' in descriptor && key !== '__proto__') copy[key] = descriptor.value;
      else Object.defineProperty(copy, key, descriptor);
    }
    return copy;
  }
}
