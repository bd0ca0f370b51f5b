import { isHolder, type Fn } from '../values/basics';
import { isClass } from '../values/kinds';
import type { Realm } from '../values/realm';
import type { Spy } from './spy';

/** Does what a call should do. For a call with `new`, `newTarget` is set and `self` is a blank instance. */
export interface Answer {
  (real: Fn, self: unknown, args: unknown[], newTarget: Fn | undefined): unknown;
  /** The class of a fake that it builds instances of. */
  fakeClass?: Fn;
}

/** Makes what `new` gives when the real constructor is skipped. */
export type BlankInstance = (subject: Fn, args: unknown[]) => object;

/** Runs the real function. */
export const runOriginal: Answer = (real, self, args, newTarget) =>
  newTarget ? Reflect.construct(real, args, newTarget) : Reflect.apply(real, self, args);

/** Runs `fn` in place of the real function, with `receiver` as `this` if one is given. */
export function runInstead(fn: Fn, receiver?: unknown): Answer {
  return (_real, self, args, newTarget) => {
    if (!newTarget) return Reflect.apply(fn, receiver ?? self, args);
    return isClass(fn) ? Reflect.construct(fn, args) : Reflect.apply(fn, self, args);
  };
}

/** Runs a fake's function. Its class also builds the instances of whatever extends the real one. */
export function runFake(fn: Fn, receiver?: unknown): Answer {
  const run = runInstead(fn, receiver);
  if (!isClass(fn)) return run;
  const answer: Answer = (real, self, args, newTarget) =>
    newTarget && newTarget !== real
      ? Reflect.construct(fn, args, newTarget)
      : run(real, self, args, newTarget);
  return Object.assign(answer, { fakeClass: fn });
}

/** Returns a value, as a promise if the function is `async`. */
export function giveBack(realm: Realm, spy: Spy, value: unknown): unknown {
  return spy.isAsync() ? realm.Promise.resolve(value) : value;
}

/** What a call gets that nothing answers: `undefined`, or for `for…of`, nothing to go through. */
export function giveNothing(realm: Realm, spy: Spy): unknown {
  if (spy.key === Symbol.iterator) return new realm.Array().values();
  return spy.key === Symbol.asyncIterator ? (async function* () {})() : giveBack(realm, spy, undefined);
}

/** Answers a call with `new`. As with a constructor, a result that is no object gives the instance. */
export function construct(
  answer: Answer | undefined,
  blankInstance: BlankInstance,
  real: Fn,
  args: unknown[],
  newTarget: Fn,
): object {
  const blank = answer === runOriginal ? undefined : blankInstance(newTarget, args);
  const result = answer?.(real, blank, args, newTarget);
  return isHolder(result) ? result : blank!;
}
