import { equals, iterableEquality, type Tester } from '@jest/expect-utils';
import { types } from 'node:util';
import { doubles, realOf } from '../targets/stand-in-registry';
import { isArray, isHolder, isMatcher, isPlain, type Holder } from '../values';

const OWN_TESTERS: Tester[] = [
  // Two doubles have the same stubs and no data, yet they are not the same collaborator.
  (a, b) => (doubles.has(a) || doubles.has(b) ? a === b : undefined),
  (a, b) => (isHolder(a) && isHolder(b) && realOf(a) === realOf(b) ? true : undefined),
  // Jest asks `instanceof Error`, which is false for an error of the other realm.
  (a, b) => (types.isNativeError(a) && types.isNativeError(b) ? a.message === b.message : undefined),
  iterableEquality,
];

/** Equality as in `toHaveBeenCalledWith`. A value that throws when it is read equals nothing but itself. */
export function isEqual(wanted: unknown, actual: unknown, testers: Tester[]): boolean {
  if (testers.length === 0 && !isHolder(wanted) && !isHolder(actual)) return Object.is(wanted, actual);
  if (wanted === actual && isHolder(wanted)) return true;
  try {
    if (testers.length === 0 && isMatcher(wanted)) return Boolean(wanted.asymmetricMatch(actual));
    return equals(wanted, actual, testers.length > 0 ? [...testers, ...OWN_TESTERS] : OWN_TESTERS);
  } catch {
    return false;
  }
}

/** Whether two patterns are written alike, so that their intercepts queue. A matcher equals only its like. */
export function isSamePattern(a: unknown, b: unknown, testers: Tester[], seen = new Set<unknown>()): boolean {
  if (Object.is(a, b) || seen.has(a)) return true;
  if (isMatcher(a) !== isMatcher(b)) return false;
  const matchers = isMatcher(a) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
  if (!matchers && !(isPlain(a) && isPlain(b)) && !(isArray(a) && isArray(b))) {
    return !isMatcher(a) && isEqual(a, b, testers);
  }
  seen.add(a);
  try {
    const keys = new Set([...Object.keys(a as Holder), ...Object.keys(b as Holder)]);
    return [...keys].every((key) => isSamePattern((a as Holder)[key], (b as Holder)[key], testers, seen));
  } catch {
    return false;
  } finally {
    seen.delete(a);
  }
}
