import type { Holder, Key } from '../values/basics';
import { realOf } from '../values/identity';
import { lineage } from '../values/read';

/** One property of one object. */
export interface Address {
  holder: Holder;
  key: Key;
}

/** An own property before and after something changed it. Either is absent where the object has none. */
export interface Change {
  before: PropertyDescriptor | undefined;
  after: PropertyDescriptor | undefined;
}

const FIELDS = ['value', 'get', 'set', 'writable', 'enumerable', 'configurable'] as const;

/** Whether two properties are alike in all that a descriptor tells. */
export function isSameDescriptor(a?: PropertyDescriptor, b?: PropertyDescriptor): boolean {
  return FIELDS.every((field) => Object.is(a?.[field], b?.[field]));
}

/** Some properties and those of the same names on their holders' prototypes, each once, behind any view. */
export function withInherited(addresses: Address[]): Address[] {
  const keys = new Map<Holder, Set<Key>>();
  for (const { holder, key } of addresses) {
    for (const each of [realOf(holder), ...lineage(realOf(holder))]) {
      keys.set(each, (keys.get(each) ?? new Set<Key>()).add(key));
    }
  }
  return [...keys].flatMap(([holder, names]) => [...names].map((key) => ({ holder, key })));
}
