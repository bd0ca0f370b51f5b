import type { Mocks } from '../calls/mocks';
import type { Override, Overrides } from '../reach/overrides';
import type { PatchKeeper } from '../reach/patch-keeper';
import type { Scope } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';
import type { Bypass, Target, TargetFunction, TargetValue } from '../targets/target';
import type { ImportWarnings } from './import-warnings';

/** Puts in place the patches and overrides that a verb needs. */
export class Installer {
  private readonly unread = new ScopeLocal(() => new Set<Bypass>());

  constructor(
    private readonly keeper: PatchKeeper,
    private readonly mocks: Mocks,
    private readonly overrides: Overrides,
    private readonly warnings: ImportWarnings,
  ) {}

  /** Patches what needs it, and warns of what cannot be reached. */
  install(scope: Scope, target: Target, functions: TargetFunction[]): void {
    for (const each of functions) {
      if (each.patch) this.keeper.need(scope, each.patch);
      for (const follower of each.followers ?? []) this.follow(scope, follower);
    }
    this.warnings.check(scope, target, functions);
  }

  /** Puts an override in a value's place. It hides a mock of the function there, until that is mocked again. */
  replace(scope: Scope, value: TargetValue, override: Override): void {
    const { overrides } = this;
    // What a test has overridden by name stays, when the class or client that holds it is mocked.
    if (value.kind !== 'data' && overrides.find(value.keys[0])?.writes === 'own') return;
    const watched = value.bypass ? this.watch(scope, value.bypass, override) : override;
    for (const key of value.keys) overrides.set(scope, key, watched);
    if (value.patch) this.keeper.need(scope, value.patch);
    if (value.spy && value.kind === 'data') this.mocks.hide(scope, value.spy, true);
  }

  /** Makes a value ready for an override that follows some work, and belongs to no scope. */
  prepare(scope: Scope, { keys, patch }: TargetValue): void {
    for (const key of keys) this.overrides.expect(key);
    if (patch) this.keeper.need(scope, patch);
  }

  /** The replaced values in a test's reach that nothing has read. Each is given once. */
  takeUnread(test: Scope): Bypass[] {
    const sets = test.chain.flatMap((scope) => this.unread.find(scope) ?? []);
    const found = sets.flatMap((each) => [...each]);
    for (const each of sets) each.clear();
    return found;
  }

  private watch(scope: Scope, bypass: Bypass, { read, writes }: Override): Override {
    const unread = this.unread.of(scope).add(bypass);
    return { read: (real, receiver) => (unread.delete(bypass), read(real, receiver)), writes };
  }

  private follow(scope: Scope, { spy, patch }: TargetFunction): void {
    this.mocks.cover(scope, spy);
    if (patch) this.keeper.need(scope, patch);
  }
}
