import { types } from 'node:util';
import { equals, iterableEquality, type Tester } from '@jest/expect-utils';
import { isArray, isFn, isHolder, isPlain, isProxy, type Holder } from './basics';
import { isEarlierStateOf } from './copies';
import { realOf, stubs } from './identity';
import { isMatcher } from './kinds';
import { obtain } from './obtain';
import { comparedKeys, peek, read } from './read';

const NO_TESTERS: Tester[] = [];
const OWN_TESTERS: Tester[] = [
  // Two doubles have the same stubs and no data, yet they are not the same collaborator.
  (a, b) => (stubs.has(a) || stubs.has(b) ? a === b : undefined),
  (a, b) => (isHolder(a) && isHolder(b) && realOf(a) === realOf(b) ? true : undefined),
  // An instance that has changed since the call is still the one that was passed.
  (a, b) => (isEarlierStateOf(b, a) ? true : undefined),
  // Jest asks `instanceof Error`, which is false for an error of the other realm.
  (a, b) => (types.isNativeError(a) && types.isNativeError(b) ? a.message === b.message : undefined),
  // To compare an iterator would be to use it up.
  (a, b) => (isIterator(a) || isIterator(b) ? a === b : undefined),
  iterableEquality,
];

/** For the runner's matchers. A double has no names until they are read, and would equal `{}` and any other like it. */
export function emptyDoubleEquality(a: unknown, b: unknown): false | undefined {
  const isEmpty = (value: unknown): boolean => isHolder(value) && Object.keys(value).length === 0;
  const isOpen = (value: unknown): boolean => isProxy(value) && stubs.has(value as object);
  return a !== b && (isOpen(a) || isOpen(b)) && isEmpty(a) && isEmpty(b) ? false : undefined;
}

/** The user's testers among the runner's. While there are none, arguments are matched by an index. */
export function usersTesters(all: Tester[]): Tester[] {
  // Each matched call comes here, so the usual cases build no list.
  const isNone = all.length === 0 || (all.length === 1 && all[0] === emptyDoubleEquality);
  return isNone ? NO_TESTERS : all.filter((each) => each !== emptyDoubleEquality);
}

function isIterator(value: unknown): boolean {
  return isFn(peek(value, 'next')) && isFn(peek(value, Symbol.iterator));
}

const masks = new WeakMap<object, object>();
const NO_SUCH_NAME = 'a name that nothing has';

/**
 * A proxy that answers to every name has an `asymmetricMatch` too, and `equals` asks that before any tester. So it is
 * compared as an object that equals only itself.
 */
function masked(value: unknown): unknown {
  if (!isHolder(value) || !isProxy(value) || stubs.has(value) || realOf(value) !== value) return value;
  const isCatchAll = isFn(read(value, 'asymmetricMatch')) && read(value, NO_SUCH_NAME) !== undefined;
  return isCatchAll ? obtain(masks, value, () => ({ identity: Symbol() })) : value;
}

function withoutCatchAlls(literal: unknown): unknown {
  if (!isPlain(literal) && !isArray(literal)) return literal;
  const keys = Object.keys(literal).filter(
    (key) => !Object.is(masked(peek(literal, key)), peek(literal, key)),
  );
  if (keys.length === 0) return literal;
  const copy = (isArray(literal) ? [...literal] : { ...literal }) as Holder;
  for (const key of keys) copy[key] = masked(copy[key]);
  return copy;
}

/**
 * Adds a tester that compares each pair of objects once. Copies have lost the identity that lets Jest skip
 * a shared part, and without this a value with many of those takes exponential time.
 */
function comparingOnce(testers: Tester[]): Tester[] {
  const verdicts = new Map<unknown, Map<unknown, boolean>>();
  let entering = false;
  const all: Tester[] = [
    (a, b) => {
      const isOwnCall = entering;
      entering = false;
      if (isOwnCall || a === b || !isHolder(b) || !(isPlain(a) || isArray(a))) return undefined;
      const ofA = obtain(verdicts, a, () => new Map<unknown, boolean>());
      if (!ofA.has(b)) {
        // A cycle that comes back to this pair has found no difference on its way.
        ofA.set(b, true);
        entering = true;
        ofA.set(b, equals(withoutCatchAlls(a), withoutCatchAlls(b), all));
      }
      return ofA.get(b);
    },
    ...testers,
  ];
  return all;
}

/** Equality as in `toHaveBeenCalledWith`. A value that throws when it is read equals nothing but itself. */
export function isEqual(wanted: unknown, actual: unknown, testers: Tester[]): boolean {
  if (testers.length === 0 && !isHolder(wanted) && !isHolder(actual)) return Object.is(wanted, actual);
  if (wanted === actual && isHolder(wanted)) return true;
  try {
    if (testers.length === 0 && isMatcher(wanted)) return Boolean(wanted.asymmetricMatch(actual));
    return equals(masked(wanted), masked(actual), comparingOnce([...testers, ...OWN_TESTERS]));
  } catch {
    return false;
  }
}

/** Whether two patterns are written alike, so that their intercepts queue. A matcher equals only its like. */
export function isSamePattern(
  a: unknown,
  b: unknown,
  testers: Tester[],
  seen = new Map<unknown, unknown>(),
): boolean {
  if (Object.is(a, b) || (seen.has(a) && seen.get(a) === b)) return true;
  if (isMatcher(a) !== isMatcher(b)) return false;
  const matchers = isMatcher(a) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
  if (!matchers && !(isPlain(a) && isPlain(b)) && !(isArray(a) && isArray(b))) {
    return !isMatcher(a) && isEqual(a, b, testers);
  }
  seen.set(a, b);
  try {
    const keys = new Set([...comparedKeys(a as Holder), ...comparedKeys(b as Holder)]);
    return [...keys].every((key) => isSamePattern((a as Holder)[key], (b as Holder)[key], testers, seen));
  } catch {
    return false;
  }
}
