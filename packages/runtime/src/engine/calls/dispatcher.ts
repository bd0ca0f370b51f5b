import type { CallFacts } from '../messages/facts';
import { answeredByFinishedTest, leftoverCall, unownedCall } from '../messages/ownership';
import type { Ownership } from '../scopes/ownership';
import type { Location } from '../scopes/place';
import type { Fn } from '../values/basics';
import type { ActiveMock } from './active-mocks';
import { construct, giveNothing, runOriginal, type Answer, type BlankInstance } from './answers';
import { CallLog, Thrown } from './call-log';
import { choose, type ChoiceNeeds } from './choice';
import { callFacts } from './facts';
import { depsReplacing, type ReplacedDeps } from './replaced-deps';
import { followResult } from './settled';
import type { Spy } from './spy';

/** The path of every call to a stand-in: scope, log, queue, action. */
export class Dispatcher {
  constructor(
    private readonly needs: ChoiceNeeds & { ownership: Ownership; ofRunner: { readsSettled?: boolean } },
    private readonly blankInstance: BlankInstance,
  ) {}

  /** Makes a call. `chosen` is set where an instance's intercept has answered, and its class only records. */
  dispatch(
    spy: Spy,
    real: Fn,
    self: unknown,
    args: unknown[],
    newTarget: Fn | undefined,
    location?: Location,
    chosen?: Answer,
  ): unknown {
    const { ownership, active } = this.needs;
    const context = ownership.context();
    const mock = active.of(ownership.owner(context), spy);
    const deps = depsReplacing(context, spy);
    if (!mock.isCovered && !deps) {
      if (active.isMocked(spy)) this.refuseUnowned(spy, args);
      if (!spy.isStub) return runOriginal(real, self, args, newTarget);
    }
    if (mock.owner.finished) {
      this.warnOfLeftover(mock, args);
      return this.perform(spy, chosen ?? this.answerFor(mock, deps, args), real, self, args, newTarget);
    }

    const { page, offset } = this.record(mock, self, args, location);
    try {
      const answer = chosen ?? this.answerFor(mock, deps, args);
      const result = this.perform(spy, answer, real, self, args, newTarget);
      CallLog.settle(page, offset, result, newTarget !== undefined);
      if (this.needs.ofRunner.readsSettled) followResult(result);
      return result;
    } catch (error) {
      CallLog.settle(page, offset, new Thrown(error), false);
      throw error;
    }
  }

  private record(mock: ActiveMock, self: unknown, args: unknown[], location: Location | undefined): CallLog {
    const overflow = mock.scopeLogs.count();
    if (overflow) this.needs.reporter.raise(mock.owner, overflow);
    const log = (mock.log ??= mock.scopeLogs.logOf(mock.spy));
    log.add(args, self, location);
    return log;
  }

  /** A call of an instance's inherited method is also a call of its class's, where the scope has both. */
  private answerFor(mock: ActiveMock, deps: ReplacedDeps | undefined, args: unknown[]): Answer | undefined {
    const own = choose(this.needs, mock, deps, args);
    const { inherited } = mock;
    if (!inherited) return own;
    return (real, self, given, newTarget) =>
      this.dispatch(inherited, real, self, given, newTarget, undefined, own);
  }

  private perform(
    spy: Spy,
    answer: Answer | undefined,
    real: Fn,
    self: unknown,
    args: unknown[],
    newTarget: Fn | undefined,
  ): unknown {
    if (newTarget) return construct(answer, this.blankInstance, real, args, newTarget);
    return answer ? answer(real, self, args, undefined) : giveNothing(this.needs.realm, spy);
  }

  private warnOfLeftover({ owner, spy }: ActiveMock, args: unknown[]): void {
    const { reporter, ownership } = this.needs;
    const call = (): CallFacts => callFacts(spy, args, reporter.where());
    reporter.warn(`leftover ${owner.name}`, () => leftoverCall(owner.name, call()));
    for (const test of ownership.tree.running) {
      reporter.noteCause(test, owner, () => answeredByFinishedTest(owner.name, call()));
    }
  }

  /**
   * Throws for a call that has no owner. That fails no test by itself, and a server may swallow it, so it also warns.
   */
  private refuseUnowned(spy: Spy, args: unknown[]): never {
    const { reporter, active } = this.needs;
    const mockers = active.mockersOf(spy);
    const message = unownedCall(
      callFacts(spy, args, reporter.where()),
      mockers.map(({ name }) => name),
    );
    for (const test of mockers) reporter.note(test, message);
    reporter.warn(`unowned ${spy.label}`, () => message);
    throw reporter.failure(message);
  }
}
