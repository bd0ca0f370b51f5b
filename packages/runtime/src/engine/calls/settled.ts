import { types } from 'node:util';
import { INCOMPLETE, Thrown } from './call-log';

const outcomes = new WeakMap<object, unknown>();

/** Notes how a call's promise settles. That counts as handling a rejection, as it does for the runner's own mocks. */
export function followResult(result: unknown): void {
  if (!types.isPromise(result) || outcomes.has(result)) return;
  outcomes.set(result, INCOMPLETE);
  result.then(
    (value) => outcomes.set(result, value),
    (error) => outcomes.set(result, new Thrown(error)),
  );
}

/** A call's result, or if that is a promise which was followed, its value, a `Thrown`, or `INCOMPLETE`. */
export function settled(result: unknown): unknown {
  return outcomes.has(result as object) ? outcomes.get(result as object) : result;
}
