import type { Intercept } from '../calls/queue';
import type { Scope } from '../scopes/scope';
import type { World } from '../world';
import { bounded, list, paragraphs } from './layout';
import { describeCall, listIntercepts, nearestIntercept } from './lists';

/** What Syringe knows that may explain why a test failed. */
export function notesOn(world: World, test: Scope, unused: Intercept[]): Error | undefined {
  // A miss that threw has had its own message.
  const missed = [...test.logs]
    .filter(([slot]) => !world.host.strict && (slot.isStub || test.fallbackOf(slot)))
    .flatMap(([slot, log]) => log.misses.map((index) => ({ slot, log, index })));
  const [first] = missed;
  const notes = paragraphs(
    first &&
      'These calls matched no intercept, so they returned undefined:\n' +
        list(missed, 5, ({ slot, log, index }) => describeCall(world, slot, log, index)),
    first && nearestIntercept(world, first.slot, test.interceptsOf(first.slot), first.log.args[first.index]),
    unused.length > 0 &&
      `These intercepts were still waiting for calls:\n${listIntercepts(world, test, unused)}`,
    ...new Set(test.chain().flatMap((scope) => [...scope.notes])),
  );
  if (!notes) return undefined;
  const error = new world.realm.Error(bounded(`Syringe's notes on this test\n\n${notes}`));
  // The failure itself has the stack that matters.
  error.stack = error.message;
  return error;
}
