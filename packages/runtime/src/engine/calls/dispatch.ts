import type { CallFacts } from '../messages/facts';
import { answeredByFinishedTest, leftoverCall, unownedCall } from '../messages/ownership';
import type { Ownership } from '../scopes/ownership';
import type { Location } from '../scopes/place';
import { isHolder, type Fn, type Holder } from '../values/basics';
import type { ActiveMock } from './active-mocks';
import { construct, giveNothing, runOriginal, type Answer, type BlankInstance } from './answers';
import { CallLog, Thrown } from './call-log';
import { choose, type ChoiceNeeds } from './choice';
import { callFacts } from './facts';
import { depsReplacing, type ReplacedDeps } from './replaced-deps';
import { followResult } from './settled';
import type { Spy } from './spy';

/** What it takes to make a call. */
export interface CallNeeds extends ChoiceNeeds {
  ownership: Ownership;
  blankInstance: BlankInstance;
  ofRunner: { readsSettled?: boolean };
}

/**
 * The path of every call to a stand-in: scope, log, queue, action. `chosen` is set where an instance's intercept has
 * answered, and its class only records.
 */
export function dispatch(
  needs: CallNeeds,
  spy: Spy,
  real: Fn,
  self: unknown,
  args: unknown[],
  newTarget?: Fn,
  location?: Location,
  chosen?: Answer,
): unknown {
  const { ownership, active } = needs;
  const context = ownership.context();
  const mock = active.of(ownership.owner(context), spy);
  const deps = depsReplacing(context, spy);
  if (!mock.isCovered && !deps) {
    if (active.isMocked(spy)) refuseUnowned(needs, spy, args);
    if (!spy.isStub) return runOriginal(real, self, args, newTarget);
  }
  if (mock.owner.finished) {
    warnOfLateCall(needs, mock, args);
    return perform(needs, spy, chosen ?? answerFor(needs, mock, deps, args), real, self, args, newTarget);
  }

  const { page, offset } = record(needs, mock, self, args, location);
  try {
    const answer = chosen ?? answerFor(needs, mock, deps, args);
    const result = perform(needs, spy, answer, real, self, args, newTarget);
    CallLog.settle(page, offset, result, newTarget !== undefined);
    if (needs.ofRunner.readsSettled) followResult(result);
    return result;
  } catch (error) {
    CallLog.settle(page, offset, new Thrown(error), false);
    throw error;
  }
}

function record(
  needs: CallNeeds,
  mock: ActiveMock,
  self: unknown,
  args: unknown[],
  location: Location | undefined,
): CallLog {
  const overflow = mock.scopeLogs.count();
  if (overflow) needs.messenger.raise(mock.owner, overflow);
  const log = (mock.log ??= mock.scopeLogs.logOf(mock.spy));
  log.add(args, self, location);
  return log;
}

/** A call of an instance's inherited method is also a call of its class's, where the scope has both. */
function answerFor(
  needs: CallNeeds,
  mock: ActiveMock,
  deps: ReplacedDeps | undefined,
  args: unknown[],
): Answer | undefined {
  const own = choose(needs, mock, deps, args);
  const { inherited } = mock;
  if (!inherited) return own;
  return (real, self, given, newTarget) =>
    dispatch(needs, inherited, real, self, given, newTarget, undefined, own);
}

function perform(
  needs: CallNeeds,
  spy: Spy,
  answer: Answer | undefined,
  real: Fn,
  self: unknown,
  args: unknown[],
  newTarget: Fn | undefined,
): unknown {
  if (!newTarget) return answer ? answer(real, self, args, undefined) : giveNothing(needs.realm, spy);
  const mayRender = answer && answer !== runOriginal && spy.isComponent;
  return construct(
    mayRender ? rendering(needs, spy, answer) : answer,
    needs.blankInstance,
    real,
    args,
    newTarget,
  );
}

/** React builds a class component with `new`. An answer that is markup, and no instance, is what that then renders. */
function rendering(needs: CallNeeds, spy: Spy, answer: Answer): Answer {
  return (real, blank, args, newTarget) => {
    const unshown = [answer(real, blank, args, newTarget)];
    if (unshown[0] === undefined || (isHolder(unshown[0]) && 'render' in unshown[0])) return unshown[0];
    function render(this: Holder): unknown {
      return unshown.length > 0 ? unshown.pop() : dispatch(needs, spy, real, undefined, [this.props]);
    }
    return Object.assign(new needs.realm.Object(), { render });
  };
}

function warnOfLateCall({ messenger, ownership }: CallNeeds, mock: ActiveMock, args: unknown[]): void {
  const { owner, spy } = mock;
  // Work that runs before the next test starts can have misled only a test that counted the calls.
  if (owner.stage === 'queuedWork' && ownership.tree.running.size === 0 && !wasCounted(mock)) return;
  const call = (): CallFacts => callFacts(spy, args, messenger.where());
  messenger.warn(`leftover ${owner.name}`, () => leftoverCall(owner.name, call()));
  for (const test of ownership.tree.running) {
    messenger.noteCause(test, owner, () => answeredByFinishedTest(owner.name, call()));
  }
}

function wasCounted({ spy, scopeLogs, tables }: ActiveMock): boolean {
  const intercepts = tables.flatMap((table) => table.intercepts);
  return scopeLogs.logOf(spy).wasChecked || intercepts.some(({ times }) => times !== undefined);
}

/** Throws for a call that has no owner. That fails no test by itself, and a server may swallow it, so it also warns. */
function refuseUnowned({ messenger, active }: CallNeeds, spy: Spy, args: unknown[]): never {
  const mockers = active.mockersOf(spy);
  const message = unownedCall(
    callFacts(spy, args, messenger.where()),
    mockers.map(({ name }) => name),
  );
  for (const test of mockers) messenger.note(test, message);
  messenger.warn(`unowned ${spy.label}`, () => message);
  throw messenger.failure(message);
}
