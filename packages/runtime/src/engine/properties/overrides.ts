import { runsOriginal, type ActiveMocks } from '../calls/active-mocks';
import type { Mocks } from '../calls/mocks';
import type { Spy } from '../calls/spy';
import { leftoverRanReal, unownedOverride } from '../messages/ownership';
import type { SiteCaches } from '../modules/site-caches';
import { ContextValue } from '../scopes/context';
import type { Ownership } from '../scopes/ownership';
import { Place } from '../scopes/place';
import type { Messenger } from '../scopes/messenger';
import type { Scope } from '../scopes/scope';
import { ScopedValues } from '../scopes/scoped-values';
import { spyOf } from '../stand-ins/stand-ins';
import { realOf } from '../values/identity';
import { peek } from '../values/read';

/** An export or a property. */
export interface Overridable {
  readonly label: string;
  /** It is a global's, which the runner reads too. */
  isGlobal?(): boolean;
}

/** What a scope sees in place of a value. `real` reads that value, which may run a getter. */
export interface Override {
  read(real: () => unknown, receiver: unknown): unknown;
  /** What an assignment does: it becomes the scope's own override, is dropped, or goes to the real property. */
  writes: 'own' | 'dropped' | 'real';
}

/** The override that is one value. */
export function fixedAt(value: unknown): Override {
  return { read: () => value, writes: 'own' };
}

/** The override that shows the real value in another way. */
export function shownBy(show: (real: unknown) => unknown): Override {
  return { read: (real) => show(real()), writes: 'real' };
}

/** The overrides of the `withDeps` calls around the running work. They win over any scope's. */
export const OVERRIDES_OF_DEPS = new ContextValue<Map<Overridable, Override>>();

/** What scopes have put in place of exports and properties. */
export class Overrides {
  private readonly byScope = new ScopedValues<Overridable, Override>();
  private readonly known = new WeakSet<Overridable>();

  constructor(
    private readonly ownership: Ownership,
    private readonly messenger: Messenger,
    private readonly mocks: Mocks,
    private readonly active: ActiveMocks,
    private readonly caches: SiteCaches,
  ) {}

  /** Replaces a value for a scope and those inside it. */
  set(scope: Scope, key: Overridable, override: Override): void {
    this.expect(key);
    this.byScope.set(scope, key, override);
  }

  /** Makes readers look for an override of a value from now on. */
  expect(key: Overridable): void {
    if (!this.known.has(key)) this.caches.watch(key);
    this.known.add(key);
  }

  /** Whether anything has ever replaced a value. */
  isKnown(key: Overridable): boolean {
    return this.known.has(key);
  }

  /** Whether a scope, or one around it, has replaced anything. */
  appliesTo(scope: Scope): boolean {
    return this.byScope.hasAny(scope);
  }

  /** The override that the running work sees, if any. */
  find(key: Overridable): Override | undefined {
    const { ownership } = this;
    if (ownership.suspended || !this.known.has(key)) return undefined;
    const context = ownership.context();
    const owner = ownership.owner(context);
    const found = OVERRIDES_OF_DEPS.of(context)?.get(key) ?? this.byScope.get(owner, key);
    if (!found && ownership.candidates(context).some((scope) => this.byScope.get(scope, key))) {
      this.messenger.warn(`override ${key.label}`, () => unownedOverride(key.label));
    }
    if (!found && owner.finished) this.warnOfLeftover(owner, key);
    return found;
  }

  /** The value that the running work sees. */
  valueOf(key: Overridable, real: unknown): unknown {
    const override = this.find(key);
    return override ? override.read(() => real, undefined) : real;
  }

  /**
   * Handles an assignment to a value that the running work sees overridden, as the override's `writes` says. Gives
   * `false` if the assignment should go on to the real property.
   */
  absorb(key: Overridable, value: unknown, spy?: Spy): boolean {
    const writes = this.find(key)?.writes ?? 'real';
    if (writes === 'own') this.assign(key, value, spy);
    return writes !== 'real';
  }

  /** Takes an assignment over a function that the running work has mocked. As in Jest, the new value wins. */
  absorbOverMock(key: Overridable, value: unknown, spy: Spy | undefined, real: unknown): boolean {
    if (!spy || !this.active.isMocked(spy) || isSpyComingOff(real, value)) return false;
    // Where the mock only records, the real code runs, and what it assigns must outlast the test.
    if (runsOriginal(this.active.of(this.ownership.owner(), spy))) return false;
    this.assign(key, value, spy);
    return true;
  }

  private assign(key: Overridable, value: unknown, spy: Spy | undefined): void {
    const owner = this.ownership.owner();
    const ofDeps = OVERRIDES_OF_DEPS.of(this.ownership.context());
    if (ofDeps?.has(key)) ofDeps.set(key, fixedAt(value));
    else this.set(owner, key, fixedAt(value));
    if (spy) this.mocks.hide(owner, spy, spyOf(value) !== spy);
  }

  private warnOfLeftover(finished: Scope, key: Overridable): void {
    const { messenger } = this;
    const running = [...this.ownership.tree.running].find((test) => this.byScope.get(test, key));
    if (!running || key.isGlobal?.()) return;
    messenger.warn(`real leftover ${finished.name}`, () =>
      leftoverRanReal(finished.name, running.name, key.label, messenger.where(new Place(Infinity)), 'value'),
    );
  }
}

/** A `jest.spyOn` that lies under a mock is restored by an assignment, which is not meant for the mock. */
function isSpyComingOff(real: unknown, assigned: unknown): boolean {
  return peek(real, '_isMockFunction') === true && peek(realOf(assigned), '_isMockFunction') !== true;
}
