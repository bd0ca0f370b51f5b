import { leftoverRanReal } from '../messages/ownership';
import { declaredOwner, type Context } from '../scopes/context';
import type { Ownership } from '../scopes/ownership';
import { Place } from '../scopes/place';
import type { Messenger } from '../scopes/messenger';
import type { Scope } from '../scopes/scope';
import { runOriginal } from './answers';
import type { CallLog } from './call-log';
import type { CallLogs, LogsByScope } from './call-logs';
import type { InterceptTable } from './intercept-table';
import type { Fallback, Mocks, Visibility } from './mocks';
import { depsReplacing } from './replaced-deps';
import type { Spy } from './spy';

/** All that one scope's calls of one function need, gathered once and kept until a verb changes it. */
export interface ActiveMock {
  spy: Spy;
  owner: Scope;
  version: number;
  /** Whether the scope, or one around it, has mocked the function. */
  isCovered: boolean;
  visibility: Visibility | undefined;
  fallback: Fallback | undefined;
  /** The tables of intercepts, highest priority first. */
  tables: InterceptTable[];
  /** The spy of the class's method that this instance's method hides, where the scope has mocked both. */
  inherited: Spy | undefined;
  scopeLogs: CallLogs;
  log?: CallLog;
}

/** Says whether a mock covers a call that is made now, and caches each `ActiveMock`. */
export class ActiveMocks {
  /** For each function, the mock of the scope that asked last. */
  private readonly latestBySpy = new WeakMap<Spy, ActiveMock>();
  private latest?: ActiveMock;

  constructor(
    private readonly ownership: Ownership,
    private readonly mocks: Mocks,
    private readonly logs: LogsByScope,
    private readonly messenger: Messenger,
  ) {}

  /** How a scope's calls of a function are answered. */
  of(owner: Scope, spy: Spy): ActiveMock {
    let mock = this.latest?.spy === spy ? this.latest : this.latestBySpy.get(spy);
    if (mock?.owner !== owner || mock.version !== this.mocks.version) {
      this.latestBySpy.set(spy, (mock = this.gather(owner, spy)));
    }
    return (this.latest = mock);
  }

  /** Whether a call to this function, made now, must go to Syringe and not to the real function. */
  isMocked(spy: Spy): boolean {
    const { ownership } = this;
    if (ownership.suspended) return false;
    const context = ownership.context();
    const owner = ownership.owner(context);
    if (this.of(owner, spy).visibility === 'direct' || depsReplacing(context, spy)) return true;
    if (owner.finished) this.warnOfLeftover(owner, spy);
    return this.isUnowned(context, owner, spy);
  }

  /**
   * A faster `isMocked`, which skips the async context where the only running test mocks the function. `dispatch`
   * checks again at the call, so a wrong `true` does no harm.
   */
  mayBeMocked(spy: Spy): boolean {
    const { latest, ownership } = this;
    const isLikely =
      latest?.spy === spy &&
      latest.visibility === 'direct' &&
      latest.version === this.mocks.version &&
      ownership.tree.isOnlyTest(latest.owner);
    return (isLikely && !ownership.suspended) || this.isMocked(spy);
  }

  /** The mock of the running work, if its calls of a function are recorded. */
  current(spy: Spy): ActiveMock | undefined {
    const mock = this.ownership.suspended ? undefined : this.of(this.ownership.owner(), spy);
    return mock && (mock.isCovered || spy.isStub || this.isMocked(spy)) ? mock : undefined;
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
    this.messenger.warn(`real leftover ${finished.name}`, () =>
      leftoverRanReal(finished.name, running.name, spy.label, this.messenger.where(new Place(Infinity))),
    );
  }

  private gather(owner: Scope, spy: Spy): ActiveMock {
    const { mocks } = this;
    const visibility = mocks.visibilityOf(owner, spy);
    return {
      spy,
      owner,
      version: mocks.version,
      isCovered: visibility !== undefined,
      visibility,
      fallback: mocks.fallbackOf(owner, spy),
      tables: mocks.tablesOf(owner, spy),
      inherited: spy.method?.inherited(spy.real).find((each) => each.isStub || mocks.covers(owner, each)),
      scopeLogs: this.logs.of(owner),
      log: undefined,
    };
  }
}

/** Whether a mock only watches: every call runs the real function. */
export function runsOriginal({ fallback, tables }: ActiveMock): boolean {
  const answers = tables.flatMap((table) => table.intercepts.map(({ answer }) => answer));
  if (fallback) answers.push(fallback.answer!);
  return answers.length > 0 && answers.every((answer) => answer === runOriginal);
}

/** Whether nothing has been said of what a function's calls should give. */
export function hasNoAnswer({ fallback, tables }: ActiveMock): boolean {
  return tables.length === 0 && !fallback?.answer;
}
