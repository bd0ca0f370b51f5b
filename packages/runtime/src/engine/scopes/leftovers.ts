import { createHook } from 'node:async_hooks';
import { obtain } from '../values';
import type { Ownership } from './ownership';
import type { Scope } from './scope';

interface Timer {
  _destroyed: boolean;
  hasRef(): boolean;
}

const isPending = (timer: Timer): boolean => !timer._destroyed && timer.hasRef();

/**
 * Holds a finished test's patches in place while it still has a timer pending or a body that has not
 * settled, so that its late calls meet its own mocks. Other tests read the real values through a patch.
 */
export class Leftovers {
  private readonly timers = new Map<Scope, Timer[]>();
  private readonly unsettled = new Map<Scope, number>();
  private readonly waiting = new Set<Scope>();
  private readonly hook = createHook({
    init: (_id, type, _trigger, resource) => {
      if (type === 'Timeout' || type === 'Immediate') this.track(resource as Timer);
    },
  });

  constructor(private readonly ownership: Ownership) {}

  /** Starts to look out for timers. Until a file patches something there is no need, and no cost. */
  watch(): void {
    this.hook.enable();
  }

  /** Counts a test's function in (1) or out (-1). */
  busy(test: Scope, change: 1 | -1): void {
    const count = (this.unsettled.get(test) ?? 0) + change;
    if (count > 0) this.unsettled.set(test, count);
    else this.unsettled.delete(test);
  }

  /** Releases a finished test now, or at a later `sweep`. */
  retire(test: Scope): void {
    this.waiting.add(test);
    this.sweep();
  }

  /** Releases the finished tests that have nothing left to run. */
  sweep(): void {
    for (const test of this.waiting) {
      const patched = test.chain().some((scope) => scope.patches.size > 0);
      if (!patched || !(this.unsettled.has(test) || this.timers.get(test)?.some(isPending))) this.drop(test);
    }
  }

  /** Releases everything: the file is over. */
  stop(): void {
    this.hook.disable();
    for (const test of this.waiting) this.drop(test);
  }

  private drop(test: Scope): void {
    this.waiting.delete(test);
    this.timers.delete(test);
    this.unsettled.delete(test);
    test.release();
  }

  private track(timer: Timer): void {
    const test = this.ownership.context()?.owner;
    if (!test || (test.finished && !this.waiting.has(test))) return;
    const timers = obtain(this.timers, test, () => []);
    if (timers.length % 1024 === 1023)
      timers.splice(0, Infinity, ...timers.filter((each) => !each._destroyed));
    timers.push(timer);
  }
}
