import { printCall } from '../values/print';
import type { CallFacts, InterceptFacts, LogFacts } from './facts';
import { count, paragraphs, times } from './layout';
import { listCalls, listIntercepts, nearestIntercept, printPattern } from './lists';
import type { RunnerWords } from './runner-words';

/** A call that no intercept matches, where nothing else may answer it. */
export function unansweredCall(call: CallFacts, intercepts: InterceptFacts[], isStrict: boolean): string {
  const advice = 'Add an intercept for these arguments, or use any() for the ones that do not matter.';
  return paragraphs(
    `No intercept matches this call${isStrict ? ', and strict mode forbids the automatic undefined' : ''}:\n  ${printCall(call.label, call.args)}`,
    intercepts.length > 0
      ? `The intercepts of ${call.label}:\n${listIntercepts(intercepts)}`
      : `${call.label} has no intercepts left.`,
    nearestIntercept(intercepts, call),
    isStrict
      ? advice
      : `${advice} To let other calls return undefined, call mock() on the target; with { noAutoMock: true } they run the real function.`,
  );
}

/** One call more than the `allowed` number of a queue of intercepts. */
export function excessCall(args: unknown[], queue: InterceptFacts[], allowed: number, log: LogFacts): string {
  const pattern = printPattern(queue.at(-1)!);
  const call = printCall(log.label, args);
  const intercepts = `The intercepts for it:\n${listIntercepts(queue)}`;
  if (allowed === 0) {
    return paragraphs(
      `Wanted no call of ${pattern}, but there was one:\n  ${call}`,
      intercepts,
      'If the call is right, remove "times: 0".',
    );
  }
  return paragraphs(
    `Wanted ${pattern} to be called exactly ${times(allowed)}, but there was one call more:\n  ${call}`,
    intercepts,
    `The calls of ${log.label}:\n${listCalls(log)}`,
    'If the call is right, raise "times" or queue another intercept behind it.',
  );
}

/** A scope has recorded all that it may. */
export function tooManyCalls(
  recorded: number,
  limit: 'count' | 'heap',
  busiest: { label: string; total: number; last: unknown[] },
  { maxCalls }: RunnerWords,
): string {
  const { label, total, last } = busiest;
  return paragraphs(
    limit === 'count'
      ? `This test passed the limit of ${count(recorded, 'recorded call')}.`
      : `The ${count(recorded, 'call')} that this test recorded have nearly filled the heap.`,
    `The busiest function is ${label}, with ${count(total, 'call')}. The last was:\n  ${printCall(label, last)}`,
    'Look for a loop that waits for an answer which the mock never gives. ' +
      (limit === 'count'
        ? `If the calls are right, raise the limit: ${maxCalls}.`
        : 'If the calls are right, clear() the target now and then, or give Node more memory.'),
  );
}

/** A call of a function that the fake of `withDeps` or `rewire` lacks. */
export function missingFromFake(verb: string, label: string, target: string, name: string): string {
  return paragraphs(
    `${label} was called, but the fake that ${verb}() has for ${target} lacks it.`,
    `Add "${name}" to the fake.`,
  );
}
