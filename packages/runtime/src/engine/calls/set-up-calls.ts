import type { Location } from '../scopes/place';
import type { Scope } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';
import { hasNoAnswer, type ActiveMocks } from './active-mocks';
import { CallLog } from './call-log';
import type { CallLogs } from './call-logs';
import { CallQuery } from './call-query';
import { tick } from './clock';
import type { Spy } from './spy';

/** A stretch of the clock. It ends at `Infinity` while it lasts. */
type Period = [start: number, end: number];

/**
 * Finds the calls that were made while modules loaded, and in `beforeAll` hooks. They are in the logs of the
 * blocks, beside those of work that no test owned, so their ticks tell them apart.
 */
export class SetUpCalls {
  private readonly loading: Period = [0, Infinity];
  private readonly hooks = new ScopeLocal<Period[]>(() => []);
  /** For each function that a `beforeLoad` has covered, when the last such callback ended. */
  private readonly coveredAt = new WeakMap<Spy, number>();
  private lastBeforeLoad = 0;

  constructor(private readonly active: ActiveMocks) {}

  /** A `beforeLoad` has ended with these functions mocked. */
  noteCovered(spies: Iterable<Spy>): void {
    this.lastBeforeLoad = tick();
    for (const spy of spies) this.coveredAt.set(spy, this.lastBeforeLoad);
  }

  /** The test file has loaded. */
  endLoading(): void {
    this.loading[1] = tick();
  }

  /** A `beforeAll` of a block starts. Gives the function to call when it ends. */
  startHook(block: Scope): () => void {
    const period: Period = [tick(), Infinity];
    this.hooks.of(block).push(period);
    return () => void (period[1] = tick());
  }

  /** The calls of a function in the set-up that a scope has been through, as one log. */
  logOf(scope: Scope, spy: Spy): CallLog {
    const calls = blocksAround(scope).flatMap((block) => {
      const query = CallQuery.of(this.active.of(block, spy), undefined, [], true);
      const periods = [this.loading, ...(this.hooks.find(block) ?? [])];
      const numbered = query.matches().map((call) => ({ log: query.log, call, at: query.log.tick(call) }));
      return numbered.filter(({ at }) => periods.some(([start, end]) => start < at && at < end));
    });
    const merged = new CallLog();
    for (const { log, call } of calls.sort((a, b) => a.at - b.at)) {
      merged.add(log.args(call), log.receiver(call), log.location(call) ?? NOWHERE);
    }
    return merged;
  }

  /** The first call of each function that gave `undefined` for want of an answer, while modules loaded. */
  unansweredAtLoad(file: Scope, logs: CallLogs): { spy: Spy; location: Location | undefined }[] {
    return logs.called().flatMap((spy) => {
      const log = logs.logOf(spy);
      const isUnanswered = hasNoAnswer(this.active.of(file, spy)) && log.result(0) === undefined;
      return isUnanswered && log.tick(0) < this.loading[1] ? { spy, location: log.location(0) } : [];
    });
  }

  /** Whether no call of a function in set-up can have gone unrecorded, or have been dropped since. */
  isWhole(scope: Scope, spy: Spy): boolean {
    const file = scope.chain.at(-1)!;
    const { inherited, scopeLogs } = this.active.of(file, spy);
    const since = spy.isStub ? this.lastBeforeLoad : this.coveredAt.get(spy);
    if (since === undefined) return inherited !== undefined && this.isWhole(scope, inherited);
    return scopeLogs.logOf(spy).clearedAt <= since;
  }
}

const NOWHERE = { describe: (): undefined => undefined };

function blocksAround({ chain }: Scope): Scope[] {
  return chain.filter(({ kind }) => kind !== 'test');
}
