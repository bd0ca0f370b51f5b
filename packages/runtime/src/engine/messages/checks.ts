import type { CallFacts, InterceptFacts, SearchFacts } from './facts';
import { count, list, paragraphs, times } from './layout';
import { describeCall, listCalls, nearestCall, printPattern } from './lists';

/** The calls that were made, and how the nearest differs from what was wanted. */
function showCalls(search: SearchFacts): string {
  if (search.log.total === 0 && search.inSetUp) return `${search.label} was not called at all in set-up.`;
  if (search.log.total === 0) {
    return (
      `${search.label} was not called at all in this test. Check that the code under test has been awaited, ` +
      "and that it reaches the function through an import: a module's calls to itself need { internalCalls: true }, and " +
      'a call made while a module loads meets only what beforeLoad() has set up.'
    );
  }
  return paragraphs(`The calls of ${search.label}:\n${listCalls(search.log)}`, nearestCall(search));
}

/** A `wasCalled` count that does not hold. `matching` is the first few calls that match. */
export function wrongCount(
  search: SearchFacts,
  wanted: string,
  matching: CallFacts[],
  tooMany: boolean,
): string {
  const { matches, log } = search;
  const actual = matches.length === 0 ? 'it never was' : `it was called ${times(matches.length)}`;
  const someDiffer = matches.length < log.total;
  const numbered = (call: CallFacts, index: number): string => `${matches[index] + 1}. ${describeCall(call)}`;
  return paragraphs(
    `Wanted ${printPattern(search)} ${wanted === 'never' ? 'never to be called' : `to be called ${wanted}`}${search.inSetUp ? ' in set-up' : ''}, but ${actual}.`,
    tooMany && someDiffer
      ? `The calls that match:\n${list(matching, 10, numbered, matches.length)}`
      : showCalls(search),
    log.total > 0 &&
      !search.inSetUp &&
      (someDiffer && !tooMany
        ? 'Fix the call or the wanted arguments. Use any() for those that do not matter.'
        : 'Fix the code or the count. To count from a later point in the test, clear() the target there.'),
  );
}

/** An `inOrder` that does not hold from `position` on. `order` is the matching calls as they came. */
export function outOfOrder(searches: SearchFacts[], position: number, order: CallFacts[]): string {
  const culprit = searches[position];
  const wanted = list(searches, 10, (search, index) => `${index + 1}. ${printPattern(search)}`);
  const opening = `Wanted these calls in this order:\n${wanted}`;
  if (culprit.matches.length === 0) {
    return paragraphs(opening, `But ${printPattern(culprit)} was never called.`, showCalls(culprit));
  }
  return paragraphs(
    opening,
    `But ${printPattern(culprit)} was not called after ${printPattern(searches[position - 1])}. The order was:\n` +
      list(order, 20, (call, index) => `${index + 1}. ${describeCall(call)}`),
    'Look for a missing await, or put the handles in the order that the code should keep.',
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

/** An intercept with `times` that had too few calls when its test ended. */
export function unmetExpectation(intercept: InterceptFacts, search: SearchFacts, moment: string): string {
  return paragraphs(
    `Wanted the intercept of ${printPattern(intercept)} to answer ${count(intercept.times!, 'call')}, but it had ` +
      `answered ${intercept.answered || 'none'} when ${moment}.`,
    showCalls(search),
    'If fewer calls are right, lower "times" or leave it out.',
  );
}

/** An intercept that strict mode does not let go unused. */
export function unusedInStrictMode(search: SearchFacts): string {
  return paragraphs(
    `The intercept of ${printPattern(search)} never answered a call, and strict mode forbids that.`,
    showCalls(search),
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

/** Replacements of `withDeps` that the code never met. */
export function unusedReplacements(labels: string[]): string {
  return paragraphs(
    `withDeps() replaced ${labels.join(' and ')}, but the code never used ${labels.length > 1 ? 'those' : 'it'}.`,
    'Remove the replacement, or pass { strict: false } if it may go unused.',
  );
}

/** A check on a function whose mock has been replaced. */
export function replacedSinceMocked(label: string): string {
  return paragraphs(
    `${label} was replaced, by an assignment or an override, after it was mocked. Its calls are no longer recorded.`,
    'To give it an implementation and still count its calls, write intercept(target, name, fn).',
  );
}
