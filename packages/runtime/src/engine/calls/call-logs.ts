import { getHeapStatistics } from 'node:v8';
import { tooManyCalls } from '../messages/calls';
import type { Messenger } from '../scopes/messenger';
import type { ScopeLocal } from '../scopes/scope-local';
import { obtain } from '../values/obtain';
import { CallLog } from './call-log';
import type { Spy } from './spy';

/** How many calls pass between two looks at the heap. */
const HEAP_INTERVAL = 256;
const FULL = 0.75;
const GROWTH = 0.25;

/** The calls that one scope owns. The scopes inside it do not inherit them. */
export class CallLogs {
  private readonly logs = new Map<Spy, CallLog>();
  private total = 0;
  private lowestHeap = Infinity;
  /** Set once it has recorded all that it may. Every later call throws this. */
  private overflow?: Error;

  constructor(
    private readonly maxCalls: number,
    private readonly messenger: Messenger,
  ) {}

  /** The calls of one function. */
  logOf(spy: Spy): CallLog {
    return obtain(this.logs, spy, () => new CallLog());
  }

  /** Whether a function was called. */
  hasCalls(spy: Spy): boolean {
    return this.logOf(spy).size > 0;
  }

  /** The functions that were called. */
  called(): Spy[] {
    return [...this.logs].flatMap(([spy, log]) => (log.size > 0 ? spy : []));
  }

  /** Drops the calls of one function. */
  clear(spy: Spy): void {
    // A method's log is needed even when empty: it says from when its class's log counts for this object.
    const log = spy.method ? this.logOf(spy) : this.logs.get(spy);
    if (!this.overflow) this.total -= log?.size ?? 0;
    log?.clear();
  }

  /** Drops all its calls, and starts afresh. */
  clearAll(): void {
    for (const log of this.logs.values()) log.clear();
    this.overflow = undefined;
    this.total = 0;
  }

  /** Counts a call. Gives the error to throw if there is no room for it. */
  count(): Error | undefined {
    if (this.overflow) return this.overflow;
    if (++this.total > this.maxCalls) return this.overflowBy('count');
    return this.total % HEAP_INTERVAL === 0 && this.fillsHeap() ? this.overflowBy('heap') : undefined;
  }

  /** Big arguments fill the heap long before the count is reached, and a crash would take the whole file. */
  private fillsHeap(): boolean {
    const { used_heap_size: used, total_heap_size: taken, heap_size_limit: limit } = getHeapStatistics();
    this.lowestHeap = Math.min(used, this.lowestHeap);
    // Long arrays leave gaps in V8's blocks of memory, and the gaps count towards its limit too.
    return taken > limit * FULL && used - this.lowestHeap > limit * GROWTH;
  }

  private overflowBy(limit: 'count' | 'heap'): Error {
    const [{ label }, log] = [...this.logs].reduce((a, b) => (b[1].size > a[1].size ? b : a));
    const busiest = { label, total: log.size, last: log.args(log.size - 1) };
    return (this.overflow = this.messenger.failure(
      tooManyCalls(this.total - 1, limit, busiest, this.messenger.words),
    ));
  }
}

/** Each scope's calls. */
export type LogsByScope = ScopeLocal<CallLogs>;
