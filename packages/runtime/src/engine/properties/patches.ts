import type { Mocks } from '../calls/mocks';
import type { PendingWork } from '../scopes/pending-work';
import type { Scope } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';
import type { Patch } from './patch';

/**
 * Keeps each patch in place while a scope that needs it is running. A finished test keeps its patches while it
 * has work pending, so that its late calls meet its own mocks. Other tests read the real values through them.
 */
export class Patches {
  /** Patches that another tool has covered, and that cannot come off until it uncovers them. */
  readonly covered = new Set<Patch>();
  private readonly needs = new ScopeLocal(() => new Set<Patch>());
  private readonly holds = new Map<Scope, number>();
  private readonly finished = new Set<Scope>();
  private readonly lingering = new WeakSet<Scope>();

  constructor(
    private readonly pending: PendingWork,
    private readonly mocks: Mocks,
  ) {}

  /** Keeps a patch in place for as long as a scope is held. */
  need(scope: Scope, patch: Patch): void {
    const patches = this.needs.of(scope);
    if (!patches.has(patch) && this.holds.has(scope)) patch.acquire();
    patches.add(patch);
    patch.install();
    this.pending.watch();
  }

  /** Whether a scope, or one around it, has patched anything. */
  hasAny(scope: Scope): boolean {
    return scope.chain.some((each) => this.needs.find(each));
  }

  /** Keeps a test's patches for its leftover work, even if no verb has mocked anything for it. */
  linger(test: Scope): void {
    this.lingering.add(test);
  }

  /** Puts the patches of a scope and those around it in place, until `release`. */
  hold(scope: Scope): void {
    for (const each of scope.chain.toReversed()) {
      const count = this.holds.get(each) ?? 0;
      this.holds.set(each, count + 1);
      if (count === 0) for (const patch of this.patchesOf(each)) patch.acquire();
    }
  }

  /** Undoes one `hold`. */
  release(scope: Scope): void {
    for (const each of scope.chain) {
      const count = this.holds.get(each) ?? 0;
      if (count > 1) this.holds.set(each, count - 1);
      else this.drop(each);
    }
  }

  /** Puts back the patches of a test that something has displaced, as `restoreMocks` or a hook may. */
  reinstall(test: Scope): void {
    for (const scope of test.chain) for (const patch of this.patchesOf(scope)) patch.install();
  }

  /** Releases a finished test, now or once it has nothing left to run. */
  retire(test: Scope): void {
    this.finished.add(test);
    this.tidy();
  }

  /** Takes off the patches that nothing needs any more. */
  tidy(): void {
    for (const test of this.finished) {
      if (this.mocksByPatch(test) && this.pending.isBusy(test)) continue;
      this.finished.delete(test);
      this.pending.forget(test);
      this.release(test);
    }
    for (const patch of [...this.covered]) patch.restore();
  }

  /** Takes off every patch: the file is over. */
  stop(): void {
    this.pending.stop();
    this.finished.clear();
    for (const scope of [...this.holds.keys()].reverse()) this.drop(scope);
    this.tidy();
  }

  private drop(scope: Scope): void {
    if (this.holds.delete(scope)) for (const patch of this.patchesOf(scope)) patch.release();
  }

  private mocksByPatch(test: Scope): boolean {
    if (this.lingering.has(test)) return true;
    return this.hasAny(test) && this.mocks.coversAny(test);
  }

  private patchesOf(scope: Scope): Iterable<Patch> {
    return this.needs.find(scope) ?? [];
  }
}
