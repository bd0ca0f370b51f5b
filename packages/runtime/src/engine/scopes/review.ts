import type { Intercept } from '../calls/queue';
import { unfinishedCheck, unmetExpectation, unusedInStrictMode } from '../messages/checks';
import { markSwallowed, notesOn } from '../messages/notes';
import type { World } from '../world';
import type { Scope } from './scope';

/** How many failures of one kind a test reports. */
const MAX_FAILURES = 3;

const first = <T>(items: Iterable<T>): T[] => [...items].slice(0, MAX_FAILURES);

/** A failure for each `wasCalled(…)` of a scope that never got its count. */
export function unfinishedChecks(world: World, scope: Scope): Error[] {
  return first(scope.unfinished).map(({ label, place }) => world.failure(unfinishedCheck(label), place));
}

/**
 * What Syringe has to add when a test ends with `errors` so far: failures that the test could not see
 * for itself and, if it failed for any reason, notes.
 */
export function review(world: World, test: Scope, errors: unknown[]): Error[] {
  const swallowed = test.raised.filter((error) => !errors.includes(error)).map(markSwallowed);
  const intercepts = test.slots().flatMap((slot) => test.interceptsOf(slot));
  const answered = (intercept: Intercept): number => intercept.queue.answered(test, intercept);
  const unmet = intercepts.filter((intercept) => answered(intercept) < (intercept.times ?? 0));
  const unused = test
    .ownIntercepts()
    .filter(
      (intercept) =>
        intercept.times === undefined &&
        answered(intercept) === 0 &&
        intercept.position >= intercept.queue.start,
    );

  if (errors.length + swallowed.length > 0) {
    // The test may have stopped early, so what it left undone is a clue and not a second failure.
    const notes = notesOn(world, test, [...unmet, ...unused]);
    return notes ? [...swallowed, notes] : swallowed;
  }

  const idle = unused.filter(
    (intercept) =>
      world.host.strict &&
      intercept.rank >= test.bodyRank &&
      !test.asserted.has(intercept) &&
      !test.asserted.has(intercept.slot),
  );
  return [
    ...first(unmet).map((intercept) =>
      world.failure(unmetExpectation(world, test, intercept), intercept.place),
    ),
    ...unfinishedChecks(world, test),
    ...first(idle).map((intercept) =>
      world.failure(unusedInStrictMode(world, test, intercept), intercept.place),
    ),
  ];
}
