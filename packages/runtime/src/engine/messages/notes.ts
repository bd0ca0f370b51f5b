import type { Intercept } from '../calls/queue';
import { keptReferences } from '../imports/kept-references';
import type { Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import type { World } from '../world';
import { list, paragraphs } from './layout';
import { describeCall, listIntercepts, nearestIntercept } from './lists';

/** What Syringe knows that may explain why a test failed. */
export function notesOn(world: World, test: Scope, unused: Intercept[]): Error | undefined {
  // A miss that threw has had its own message, with the intercepts of its function.
  const threw = (slot: Slot): boolean =>
    Boolean(test.logs.get(slot)?.missCount) && (world.host.strict || !(slot.isStub || test.fallbackOf(slot)));
  const missed = [...test.logs]
    .filter(([slot]) => !threw(slot))
    .flatMap(([slot, log]) => log.misses.map((index) => ({ slot, log, index })));
  const waiting = unused.filter(({ slot }) => !threw(slot));
  const kept = test
    .chain()
    .flatMap((scope) => [...scope.reached.values()])
    .flatMap(([entry, target]) =>
      keptReferences(world, test, entry, target).filter(
        ({ moment }) => moment !== 'test' || !test.logs.has(entry.slot),
      ),
    );
  const [first] = missed;
  const notes = paragraphs(
    first &&
      'These calls matched no intercept, so they returned undefined:\n' +
        list(missed, 5, ({ slot, log, index }) => describeCall(world, slot, log, index)),
    first && nearestIntercept(world, first.slot, test.interceptsOf(first.slot), first.log.args(first.index)),
    waiting.length > 0 &&
      `These intercepts were still waiting for calls:\n${listIntercepts(world, test, waiting)}`,
    ...[...new Set([...kept.map(({ message }) => message()), ...test.notes])].slice(0, 5),
  );
  const place = (waiting[0] ?? (first && test.interceptsOf(first.slot)[0]))?.place;
  return notes ? world.failure(`Syringe's notes on this failure:\n\n${notes}`, place) : undefined;
}

/** Adds to an error that it did not reach the test by itself. */
export function markSwallowed(error: Error): Error {
  const message = `${error.message}\n\nThe code under test caught this error. It fails the test all the same.`;
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
  return error;
}
