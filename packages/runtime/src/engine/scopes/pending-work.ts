import { createHook, type HookCallbacks } from 'node:async_hooks';
import { obtain } from '../values/obtain';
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

/** How much work a test may start before what has ended is dropped from its list. */
const FIRST_PRUNE = 1024;

// The public way to learn that work has ended is a `destroy` hook, which would make Node track every promise.
function stillPending(work: Work[]): Work[] {
  if (work.length === 0) return work;
  const requests = new Set((process as { _getActiveRequests?(): object[] })._getActiveRequests?.());
  return work.filter((each) => (each.hasRef ? !each._destroyed && each.hasRef() : requests.has(each)));
}

/** Knows whether a test still has a timer or a request pending, or a function that has not settled. */
export class PendingWork {
  private readonly tests = new Map<Scope, { unsettled: number; work: Work[]; pruneAt: number }>();
  private readonly hook = createHook({
    init: (_id, type, _trigger, resource) => {
      if (type !== 'PROMISE' && TRACKED.has(type)) this.track(resource);
    },
    // Where Node knows this option, no promise pays for the hook.
    trackPromises: false,
  } as HookCallbacks);

  constructor(
    private readonly ownership: Ownership,
    private readonly isRunners?: (work: object) => boolean,
  ) {}

  /** Starts to track timers and requests. Until then they cost nothing. */
  watch(): void {
    this.hook.enable();
  }

  /** Stops tracking them. */
  stop(): void {
    this.hook.disable();
  }

  /** Counts one of a test's functions as running, until the returned function is called. */
  start(test: Scope): () => void {
    const state = obtain(this.tests, test, () => ({ unsettled: 0, work: [], pruneAt: FIRST_PRUNE }));
    state.unsettled++;
    return () => void state.unsettled--;
  }

  /** Whether a test has anything left to run. */
  isBusy(test: Scope): boolean {
    const state = this.tests.get(test);
    return state !== undefined && (state.unsettled > 0 || stillPending(state.work).length > 0);
  }

  /** Stops following a test. */
  forget(test: Scope): void {
    this.tests.delete(test);
  }

  private track(started: Work): void {
    const test = this.ownership.context()?.owner;
    const state = test && this.tests.get(test);
    if (!state || this.isRunners?.(started)) return;
    if (state.work.length >= state.pruneAt) {
      state.work = stillPending(state.work);
      state.pruneAt = FIRST_PRUNE + 2 * state.work.length;
    }
    state.work.push(started);
  }
}
