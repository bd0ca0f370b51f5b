import { leftoverRanReal } from '../messages/ownership';
import { declaredOwner, type Context } from '../scopes/context';
import type { Ownership } from '../scopes/ownership';
import { Place } from '../scopes/place';
import type { Reporter } from '../scopes/reporter';
import type { Scope } from '../scopes/scope';
import { runOriginal } from './answers';
import type { CallLog } from './call-log';
import type { InterceptTable } from './intercept-table';
import type { Exposure, Fallback, Mocks } from './mocks';
import type { Recording, Recordings } from './recording';
import { depsReplacing } from './replaced-deps';
import type { Spy } from './spy';

/** All that one scope's calls of one function need, gathered once and kept until a verb changes it. */
export interface Plan {
  spy: Spy;
  owner: Scope;
  version: number;
  /** Whether the scope, or one around it, has mocked the function. */
  isCovered: boolean;
  exposure: Exposure | undefined;
  fallback: Fallback | undefined;
  /** The tables of intercepts, highest priority first. */
  tables: InterceptTable[];
  /** The spy of the class's method that this instance's method hides, where the scope has mocked both. */
  inherited: Spy | undefined;
  recording: Recording;
  log?: CallLog;
}

/** Says whether a mock covers a call that is made now, and caches each `Plan`. It has no part in code coverage. */
export class Coverage {
  /** For each function, the plan of the scope that asked last. */
  private readonly plans = new WeakMap<Spy, Plan>();
  private latest?: Plan;

  constructor(
    private readonly ownership: Ownership,
    private readonly mocks: Mocks,
    private readonly recordings: Recordings,
    private readonly reporter: Reporter,
  ) {}

  /** How a scope's calls of a function are answered. */
  planOf(owner: Scope, spy: Spy): Plan {
    let plan = this.latest?.spy === spy ? this.latest : this.plans.get(spy);
    if (plan?.owner !== owner || plan.version !== this.mocks.version) {
      this.plans.set(spy, (plan = this.makePlan(owner, spy)));
    }
    return (this.latest = plan);
  }

  /** Whether a call to this function, made now, must go to Syringe and not to the real function. */
  isMocked(spy: Spy): boolean {
    const { ownership } = this;
    if (ownership.suspended) return false;
    const context = ownership.context();
    const owner = ownership.owner(context);
    if (this.planOf(owner, spy).exposure === 'direct' || depsReplacing(context, spy)) return true;
    if (owner.finished) this.warnOfLeftover(owner, spy);
    return this.isUnowned(context, owner, spy);
  }

  /**
   * A faster `isMocked`, which skips the async context where the only running test mocks the function. The dispatcher
   * checks again at the call, so a wrong `true` does no harm.
   */
  mayBeMocked(spy: Spy): boolean {
    const { latest, ownership } = this;
    const isLikely =
      latest?.spy === spy &&
      latest.exposure === 'direct' &&
      latest.version === this.mocks.version &&
      ownership.tree.isOnlyTest(latest.owner);
    return (isLikely && !ownership.suspended) || this.isMocked(spy);
  }

  /** The plan of the running work, if its calls of a function are recorded. */
  currentPlan(spy: Spy): Plan | undefined {
    const plan = this.ownership.suspended ? undefined : this.planOf(this.ownership.owner(), spy);
    return plan && (plan.isCovered || spy.isStub || this.isMocked(spy)) ? plan : undefined;
  }

  /** The running tests that mock a function. */
  mockersOf(spy: Spy): Scope[] {
    return [...this.ownership.tree.running].filter((test) => this.mocks.covers(test, spy));
  }

  /** Whether the running work could belong to any of several tests, some of which mock the function. */
  private isUnowned(context: Context | undefined, owner: Scope, spy: Spy): boolean {
    if (owner.kind === 'test' || declaredOwner(context)) return false;
    return this.mockersOf(spy).length > 0 && !spy.method?.isGlobal();
  }

  /** Warns that work left over from a finished test gets the real function, while a running test mocks it. */
  private warnOfLeftover(finished: Scope, spy: Spy): void {
    const [running] = this.mockersOf(spy);
    if (!running || spy.method?.isGlobal()) return;
    this.reporter.warn(`real leftover ${finished.name}`, () =>
      leftoverRanReal(finished.name, running.name, spy.label, this.reporter.where(new Place(Infinity))),
    );
  }

  private makePlan(owner: Scope, spy: Spy): Plan {
    const { mocks } = this;
    const exposure = mocks.exposureOf(owner, spy);
    return {
      spy,
      owner,
      version: mocks.version,
      isCovered: exposure !== undefined,
      exposure,
      fallback: mocks.fallbackOf(owner, spy),
      tables: mocks.tablesOf(owner, spy),
      inherited: spy.method?.inherited(spy.real).find((each) => mocks.covers(owner, each)),
      recording: this.recordings.of(owner),
      log: undefined,
    };
  }
}

/** Whether a plan only watches: every call runs the real function. */
export function runsOriginal({ fallback, tables }: Plan): boolean {
  const answers = tables.flatMap((table) => table.intercepts.map(({ answer }) => answer));
  if (fallback) answers.push(fallback.answer!);
  return answers.length > 0 && answers.every((answer) => answer === runOriginal);
}
