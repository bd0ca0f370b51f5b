import type { Tester } from '@jest/expect-utils';
import { excessCall, unansweredCall } from '../messages/calls';
import type { Reporter } from '../scopes/reporter';
import type { Realm } from '../values/realm';
import { giveNothing, type Answer } from './answers';
import type { Plan } from './coverage';
import { callFacts, interceptFacts, logFacts } from './evidence';
import type { Queue } from './queue';
import type { ReplacedDeps } from './replaced-deps';

/** Picks what answers a call. */
export class Chooser {
  constructor(
    private readonly realm: Realm,
    private readonly testers: () => Tester[],
    private readonly strict: boolean,
    private readonly reporter: Reporter,
  ) {}

  /**
   * The answer to a call. With none, the call returns `undefined`, or if the plan has an `inherited` spy, goes on to
   * the mock of the class.
   */
  choose(plan: Plan, deps: ReplacedDeps | undefined, args: unknown[]): Answer | undefined {
    const { spy, owner, inherited } = plan;
    const queue = this.findQueue(plan, args);
    if (deps && !(queue && queue.newest > deps.since)) return deps.answers.get(spy);
    // An intercept on one instance leaves its other calls to the mock of its class.
    if (inherited && !queue && !plan.fallback) return undefined;
    const answer = queue
      ? (queue.take(owner)?.answer ?? this.refuseExcess(plan, queue, args))
      : this.fallBack(plan, args);
    return answer ?? (inherited && (() => giveNothing(this.realm, spy)));
  }

  private findQueue({ spy, owner, tables }: Plan, args: unknown[]): Queue | undefined {
    for (let index = 0; index < tables.length; index++) {
      const table = tables[index];
      const matching =
        table.hasPatterns && table.findByPattern(args, spy.significantCount(args), this.testers());
      if (matching) return matching;
      const once = table.findOnce(owner);
      const queue = once ?? table.findForAny();
      if (!queue) continue;
      // In Jest, `…Once` answers come first and in the order given, whichever hook gave them.
      if (!once && !table.followsJest()) return queue;
      return tables.findLast((each) => each.findOnce(owner))?.findOnce(owner) ?? queue;
    }
    return undefined;
  }

  /** Deals with a call whose queue may answer no more. */
  private refuseExcess({ spy, owner, recording }: Plan, queue: Queue, args: unknown[]): undefined {
    // An error in work that is left over would land on whichever test runs now.
    if (owner.finished) return undefined;
    const { reporter } = this;
    const allowed = queue.current.reduce((sum, each) => sum + (each.times ?? 1), 0);
    const intercepts = interceptFacts(reporter, owner, queue.intercepts);
    const log = logFacts(reporter, spy, recording.logOf(spy));
    return reporter.raise(owner, reporter.failure(excessCall(args, intercepts, allowed, log)));
  }

  /** Deals with a call that no intercept matches. */
  private fallBack(plan: Plan, args: unknown[]): Answer | undefined {
    const { spy, owner, tables, fallback } = plan;
    if (fallback?.answer || owner.finished) return fallback?.answer;
    const hasDefault = fallback !== undefined || spy.isStub;
    const missed = tables.length > 0;
    if (missed) plan.log!.miss();
    if (hasDefault && !(missed && this.strict)) return undefined;

    const { reporter } = this;
    const intercepts = interceptFacts(
      reporter,
      owner,
      tables.flatMap((table) => table.intercepts),
    );
    const message = unansweredCall(callFacts(spy, args), intercepts, hasDefault);
    return reporter.raise(owner, reporter.failure(message), spy);
  }
}
