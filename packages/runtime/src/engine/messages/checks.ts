import type { CallQuery } from '../calls/call-query';
import type { Intercept } from '../calls/queue';
import { significant } from '../calls/pattern';
import type { Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import type { World } from '../world';
import { count, list, paragraphs, times } from './layout';
import { describeCall, listCalls, nearestCall, printPattern } from './lists';
import { printCall } from './print';

const printQuery = ({ slot, pattern }: CallQuery): string => printCall(slot.label, pattern?.args);

/** The calls that were made and, if more were wanted, how the nearest differs. */
function evidence(
  world: World,
  scope: Scope,
  slot: Slot,
  wanted: unknown[] | undefined,
  matches: number[],
): string {
  const log = scope.logs.get(slot);
  if (!log) {
    return (
      `${slot.label} was not called at all in this test. Check that the code under test has been awaited, ` +
      "and that it reaches the function through an import: a module's calls to itself need { internalCalls: true }, and " +
      'calls made while a module loads come before any mock.'
    );
  }
  return paragraphs(
    `The calls of ${slot.label}:\n${listCalls(world, slot, log)}`,
    wanted && nearestCall(slot, log, wanted, new Set(matches)),
  );
}

/** A `wasCalled` count that does not hold. */
export function wrongCount(
  world: World,
  query: CallQuery,
  wanted: string,
  matches: number[],
  tooMany: boolean,
): string {
  const { scope, slot, pattern, log } = query;
  const actual = matches.length === 0 ? 'it never was' : `it was called ${times(matches.length)}`;
  const someDiffer = matches.length < log.size;
  return paragraphs(
    `Wanted ${printQuery(query)} ${wanted === 'never' ? 'never to be called' : `to be called ${wanted}`}, but ${actual}.`,
    tooMany && someDiffer
      ? `The calls that match:\n${list(matches, 10, (index) => `${index + 1}. ${describeCall(world, slot, log, index)}`)}`
      : evidence(world, scope, slot, tooMany ? undefined : pattern?.args, matches),
    log.size > 0 &&
      (someDiffer && !tooMany
        ? 'Mend the call or the wanted arguments. Use any() for those that do not matter.'
        : 'Mend the code or the count. To count from a later point in the test, clear() the target there.'),
  );
}

/** An `inOrder` that does not hold from `position` on. */
export function outOfOrder(world: World, queries: CallQuery[], position: number): string {
  const calls = new Map<number, () => string>();
  for (const query of queries) {
    const { log, slot } = query;
    for (const index of query.matches().slice(0, 20)) {
      calls.set(log.tick(index), () => describeCall(world, slot, log, index));
    }
  }
  const culprit = queries[position];
  const wasCalled = culprit.matches().length > 0;
  return paragraphs(
    `Wanted these calls in this order:\n${list(queries, 10, (query, index) => `${index + 1}. ${printQuery(query)}`)}`,
    wasCalled
      ? `But ${printQuery(culprit)} was not called after ${printQuery(queries[position - 1])}. The order was:\n` +
          list(
            [...calls].sort(([a], [b]) => a - b),
            20,
            ([, describe], index) => `${index + 1}. ${describe()}`,
          )
      : `But ${printQuery(culprit)} was never called.`,
    wasCalled
      ? 'Look for a missing await, or put the handles in the order that the code should keep.'
      : evidence(world, culprit.scope, culprit.slot, culprit.pattern?.args, []),
  );
}

/** `wasCalled` on a function that nothing records. */
export function notRecorded(label: string, isHandle: boolean): string {
  return paragraphs(
    `${label} is not being recorded in this test, so its calls cannot be counted.`,
    isHandle
      ? 'The handle comes from another test. Make the intercept in this test, or in a hook or describe block around it.'
      : 'Call mock() on its target, or intercept() it, before the code under test runs. To record calls and still run ' +
          'the real function, write mock(target, { noAutoMock: true }).',
  );
}

function evidenceFor(world: World, test: Scope, { slot, queue: { pattern } }: Intercept): string {
  const log = test.logs.get(slot);
  const matches =
    log
      ?.numbers(200)
      .filter((call) => pattern?.matches(significant(slot, log.args(call)), world.host.testers())) ?? [];
  return evidence(world, test, slot, pattern?.args, matches);
}

/** An intercept with `times` that had too few calls when its test ended. */
export function unmetExpectation(world: World, test: Scope, intercept: Intercept): string {
  const answered = intercept.queue.answered(test, intercept);
  return paragraphs(
    `Wanted the intercept of ${printPattern(intercept)} to answer ${count(intercept.times!, 'call')}, but it had ` +
      `answered ${answered || 'none'} when the test ended.`,
    evidenceFor(world, test, intercept),
    'If fewer calls are right, lower "times" or leave it out.',
  );
}

/** An intercept that strict mode does not let go unused. */
export function unusedInStrictMode(world: World, test: Scope, intercept: Intercept): string {
  return paragraphs(
    `The intercept of ${printPattern(intercept)} never answered a call, and strict mode forbids that.`,
    evidenceFor(world, test, intercept),
    'Remove the intercept, or assert that it goes unused: wasCalled(handle).never().',
  );
}

/** A `wasCalled(…)` with no count after it. */
export function unfinishedCheck(label: string): string {
  return paragraphs(
    `wasCalled() for ${label} was never finished, so it asserted nothing.`,
    'End it with a count, brackets included: .once(), .never(), .times(n) or .atLeast(1).',
  );
}
