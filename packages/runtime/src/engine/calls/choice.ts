import type { Tester } from '@jest/expect-utils';
import { excessCall, unansweredCall } from '../messages/calls';
import type { Messenger } from '../scopes/messenger';
import type { Realm } from '../values/realm';
import type { ActiveMock, ActiveMocks } from './active-mocks';
import { giveNothing, runOriginal, type Answer } from './answers';
import { callFacts, interceptFacts, logFacts } from './facts';
import type { Queue } from './queue';
import type { ReplacedDeps } from './replaced-deps';

/** What it takes to pick the answer to a call. */
export interface ChoiceNeeds {
  realm: Realm;
  messenger: Messenger;
  active: ActiveMocks;
  strict: boolean;
  testers(): Tester[];
}

/**
 * The answer to a call. With none, the call returns `undefined`, or if it is a call of an instance's method whose class
 * is mocked too, goes on to that mock.
 */
export function choose(
  needs: ChoiceNeeds,
  mock: ActiveMock,
  deps: ReplacedDeps | undefined,
  args: unknown[],
): Answer | undefined {
  const { spy, owner, inherited, fallback } = mock;
  const queue = findQueue(needs, mock, args);
  if (deps && !(queue && queue.newest > deps.since)) return deps.answers.get(spy);
  // An intercept on one instance leaves its other calls to the mock of its class.
  if (inherited && !queue && !fallback) return undefined;
  const answer = queue
    ? (queue.take(owner)?.answer ?? refuseExcess(needs, mock, queue, args))
    : fallBack(needs, mock, args);
  if (answer || !inherited) return answer;
  // So does a mock of the instance, unless the real method would then run.
  return !queue && keepsOriginalFromRunning(needs.active.of(owner, inherited))
    ? undefined
    : () => giveNothing(needs.realm, spy);
}

function keepsOriginalFromRunning({ spy, fallback }: ActiveMock): boolean {
  return fallback ? fallback.answer !== runOriginal : spy.isStub;
}

function findQueue(
  needs: ChoiceNeeds,
  { spy, owner, tables }: ActiveMock,
  args: unknown[],
): Queue | undefined {
  for (let index = 0; index < tables.length; index++) {
    const table = tables[index];
    const matching =
      table.hasPatterns && table.findByPattern(args, spy.significantCount(args), needs.testers());
    if (matching) return matching;
    const once = table.findOnce(owner);
    const queue = once ?? table.findForAny();
    if (!queue) continue;
    // As on a runner's own mocks, `…Once` answers come first and in the order given, whichever hook gave them.
    if (!once && !table.putsOnceFirst()) return queue;
    return tables.findLast((each) => each.findOnce(owner))?.findOnce(owner) ?? queue;
  }
  return undefined;
}

/** Deals with a call whose queue may answer no more. */
function refuseExcess(
  { messenger }: ChoiceNeeds,
  { spy, owner, scopeLogs }: ActiveMock,
  queue: Queue,
  args: unknown[],
): undefined {
  // An error in work that is left over would land on whichever test runs now.
  if (owner.finished) return undefined;
  const allowed = queue.current.reduce((sum, each) => sum + (each.times ?? 1), 0);
  const intercepts = interceptFacts(messenger, owner, queue.intercepts);
  const log = logFacts(messenger, spy, scopeLogs.logOf(spy));
  return messenger.raise(owner, messenger.failure(excessCall(args, intercepts, allowed, log)));
}

/** Deals with a call that no intercept matches. */
function fallBack({ messenger, strict }: ChoiceNeeds, mock: ActiveMock, args: unknown[]): Answer | undefined {
  const { spy, owner, tables, fallback } = mock;
  if (fallback?.answer || owner.finished) return fallback?.answer;
  const hasDefault = fallback !== undefined || spy.isStub;
  const missed = tables.length > 0;
  if (missed) mock.log!.miss();
  if (hasDefault && !(missed && strict)) return undefined;

  const intercepts = interceptFacts(
    messenger,
    owner,
    tables.flatMap((table) => table.intercepts),
  );
  const message = unansweredCall(callFacts(spy, args), intercepts, hasDefault);
  return messenger.raise(owner, messenger.failure(message), spy);
}
