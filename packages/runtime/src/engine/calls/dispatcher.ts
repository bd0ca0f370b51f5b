import { leftoverCall, unownedCall } from '../messages/ownership';
import type { Ownership } from '../scopes/ownership';
import type { Location } from '../scopes/place';
import type { Reporter } from '../scopes/reporter';
import type { Fn } from '../values/basics';
import type { Realm } from '../values/realm';
import { construct, giveNothing, runOriginal, type Answer, type BlankInstance } from './answers';
import { CallLog, Thrown } from './call-log';
import type { Chooser } from './choice';
import type { Coverage, Plan } from './coverage';
import { callFacts } from './evidence';
import { depsReplacing, type ReplacedDeps } from './replaced-deps';
import { followResult } from './settled';
import type { Spy } from './spy';

/** The path of every call to a stand-in: scope, log, queue, action. */
export class Dispatcher {
  constructor(
    private readonly realm: Realm,
    private readonly ownership: Ownership,
    private readonly coverage: Coverage,
    private readonly chooser: Chooser,
    private readonly reporter: Reporter,
    private readonly blankInstance: BlankInstance,
    private readonly followsResults: boolean,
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
    const { ownership, coverage } = this;
    const context = ownership.context();
    const plan = coverage.planOf(ownership.owner(context), spy);
    const deps = depsReplacing(context, spy);
    if (!plan.isCovered && !deps) {
      if (coverage.isMocked(spy)) this.refuseUnowned(spy, args);
      if (!spy.isStub) return runOriginal(real, self, args, newTarget);
    }
    if (plan.owner.finished) {
      this.warnOfLeftover(plan, args);
      return this.perform(spy, chosen ?? this.answerFor(plan, deps, args), real, self, args, newTarget);
    }

    const { page, offset } = this.record(plan, self, args, location);
    try {
      const answer = chosen ?? this.answerFor(plan, deps, args);
      const result = this.perform(spy, answer, real, self, args, newTarget);
      CallLog.settle(page, offset, result, newTarget !== undefined);
      if (this.followsResults) followResult(result);
      return result;
    } catch (error) {
      CallLog.settle(page, offset, new Thrown(error), false);
      throw error;
    }
  }

  private record(plan: Plan, self: unknown, args: unknown[], location: Location | undefined): CallLog {
    const overflow = plan.recording.count();
    if (overflow) this.reporter.raise(plan.owner, overflow);
    const log = (plan.log ??= plan.recording.logOf(plan.spy));
    log.add(args, self, location);
    return log;
  }

  /** A call of an instance's inherited method is also a call of its class's, where the scope has both. */
  private answerFor(plan: Plan, deps: ReplacedDeps | undefined, args: unknown[]): Answer | undefined {
    const own = this.chooser.choose(plan, deps, args);
    const { inherited } = plan;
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
    return answer ? answer(real, self, args, undefined) : giveNothing(this.realm, spy);
  }

  private warnOfLeftover({ owner, spy }: Plan, args: unknown[]): void {
    const { reporter } = this;
    reporter.warn(`leftover ${owner.name}`, () =>
      leftoverCall(owner.name, callFacts(spy, args, reporter.where())),
    );
  }

  /**
   * Throws for a call that has no owner. That fails no test by itself, and a server may swallow it, so it also warns.
   */
  private refuseUnowned(spy: Spy, args: unknown[]): never {
    const { reporter } = this;
    const mockers = this.coverage.mockersOf(spy);
    const message = unownedCall(
      callFacts(spy, args, reporter.where()),
      mockers.map(({ name }) => name),
    );
    for (const test of mockers) reporter.note(test, message);
    reporter.warn(`unowned ${spy.label}`, () => message);
    throw reporter.failure(message);
  }
}
