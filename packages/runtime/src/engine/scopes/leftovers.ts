import { createHook } from 'node:async_hooks';
import { obtain } from '../values';
import type { Ownership } from './ownership';
import type { Scope } from './scope';

/** A timer, or a request to the file system or the resolver. */
interface Work {
  _destroyed?: boolean;
  hasRef?(): boolean;
}

const TRACKED = new Set([
  'Timeout',
  'Immediate',
  'FSREQCALLBACK',
  'FSREQPROMISE',
  'FILEHANDLECLOSEREQ',
  'GETADDRINFOREQWRAP',
]);

// The public way to learn that work has ended is a `destroy` hook, which would make Node track every promise.
function stillPending(work: Work[]): Work[] {
  const requests = new Set((process as { _getActiveRequests?(): object[] })._getActiveRequests?.());
  return work.filter((each) => (each.hasRef ? !each._destroyed && each.hasRef() : requests.has(each)));
}

/**
 * Holds a finished test's patches in place while it still has a timer or a request pending, or a body that has not
 * settled, so that its late calls meet its own mocks. Other tests read the real values through a patch.
 */
export class Leftovers {
  private readonly work = new Map<Scope, Work[]>();
  private readonly unsettled = new Map<Scope, number>();
  private readonly waiting = new Set<Scope>();
  private readonly hook = createHook({
    init: (_id, type, _trigger, resource) => {
      if (TRACKED.has(type)) this.track(resource);
    },
  });

  constructor(private readonly ownership: Ownership) {}

  /** Starts to look out for pending work. Until a file patches something there is no need, and no cost. */
  watch(): void {
    this.hook.enable();
  }

  /** Counts a test's function in (1) or out (-1). */
  busy(test: Scope, change: 1 | -1): void {
    const count = (this.unsettled.get(test) ?? 0) + change;
    if (count > 0) this.unsettled.set(test, count);
    else this.unsettled.delete(test);
  }

  /** Leaves a finished test for `sweep` to release. */
  retire(test: Scope): void {
    this.waiting.add(test);
  }

  /** Releases the finished tests that have nothing left to run. */
  sweep(): void {
    for (const test of this.waiting) {
      const patched = test.chain().some((scope) => scope.patches.size > 0 && scope.takeovers.size > 0);
      if (!patched || !(this.unsettled.has(test) || stillPending(this.work.get(test) ?? []).length > 0)) {
        this.drop(test);
      }
    }
  }

  /** Releases everything: the file is over. */
  stop(): void {
    this.hook.disable();
    for (const test of this.waiting) this.drop(test);
  }

  private drop(test: Scope): void {
    this.waiting.delete(test);
    this.work.delete(test);
    this.unsettled.delete(test);
    test.release();
  }

  private track(started: Work): void {
    const test = this.ownership.context()?.owner;
    if (!test || (test.finished && !this.waiting.has(test))) return;
    const work = obtain(this.work, test, () => []);
    if (work.length % 1024 === 1023) work.splice(0, Infinity, ...stillPending(work));
    work.push(started);
  }
}
