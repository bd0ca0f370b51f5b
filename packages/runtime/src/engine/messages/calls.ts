import type { Queue } from '../calls/queue';
import type { Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import type { World } from '../world';
import { count, paragraphs, times } from './layout';
import { listCalls, listIntercepts, nearestIntercept, printPattern } from './lists';
import { printCall } from './print';

/** A call that no intercept matches, where nothing else may answer it. */
export function unansweredCall(
  world: World,
  owner: Scope,
  slot: Slot,
  args: unknown[],
  isStrict: boolean,
): string {
  const intercepts = owner.interceptsOf(slot);
  return paragraphs(
    `No intercept matches this call${isStrict ? ', and strict mode forbids the automatic undefined' : ''}:\n  ${printCall(slot.label, args)}`,
    intercepts.length > 0
      ? `The intercepts of ${slot.label}:\n${listIntercepts(world, owner, intercepts)}`
      : `${slot.label} has no intercepts left.`,
    nearestIntercept(world, slot, intercepts, args),
    isStrict
      ? 'Add an intercept for these arguments, or use any() for the ones that do not matter.'
      : 'Add an intercept for these arguments, or use any() for the ones that do not matter. To let other calls ' +
          'return undefined, call mock() on the target; with { noAutoMock: true } they run the real function.',
  );
}

/** One call more than an expectation allows. */
export function excessCall(world: World, owner: Scope, queue: Queue, args: unknown[]): string {
  const last = queue.intercepts.at(-1)!;
  const { slot } = last;
  const allowed = queue.intercepts.slice(queue.start).reduce((sum, each) => sum + (each.times ?? 1), 0);
  return paragraphs(
    allowed === 0
      ? `Wanted no call of ${printPattern(last)}, but there was one:\n  ${printCall(slot.label, args)}`
      : `Wanted ${printPattern(last)} to be called exactly ${times(allowed)}, but there was one call more:\n  ${printCall(slot.label, args)}`,
    `The intercepts for it:\n${listIntercepts(world, owner, queue.intercepts)}`,
    allowed > 0 && `The calls of ${slot.label}:\n${listCalls(world, slot, owner.logs.get(slot)!)}`,
    allowed === 0
      ? 'If the call is right, remove "times: 0".'
      : 'If the call is right, raise "times" or queue another intercept behind it.',
  );
}

/** A scope has recorded all that it may. */
export function tooManyCalls(owner: Scope, recorded: number, byCount: boolean): string {
  const [slot, log] = [...owner.logs].reduce((a, b) => (b[1].size > a[1].size ? b : a));
  return paragraphs(
    byCount
      ? `This test passed the limit of ${count(recorded, 'recorded call')}.`
      : `The ${count(recorded, 'call')} that this test recorded have nearly filled the heap.`,
    `The busiest function is ${slot.label}, with ${count(log.size, 'call')}. The last was:\n  ${printCall(slot.label, log.args(log.size - 1))}`,
    'Look for a loop that waits for an answer which the mock never gives. ' +
      (byCount
        ? 'If the calls are right, raise the limit: testEnvironmentOptions: { syringe: { maxCalls } }.'
        : 'If the calls are right, clear() the target now and then, or give Node more memory.'),
  );
}
