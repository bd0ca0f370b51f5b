import { unownedOverride } from '../messages/ownership';
import type { Ownership } from '../scopes/ownership';
import type { Reporter } from '../scopes/reporter';
import type { Scope } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';

/** An export or a property. */
export interface Overridable {
  readonly label: string;
}

/** The values that scopes have put in place of exports and properties. */
export class Overrides {
  private readonly byScope = new ScopeLocal(() => new Map<Overridable, unknown>());
  private readonly everSet = new WeakSet<Overridable>();

  constructor(
    private readonly ownership: Ownership,
    private readonly reporter: Reporter,
  ) {}

  /** Replaces a value for a scope and those inside it. */
  set(scope: Scope, key: Overridable, value: unknown): void {
    this.everSet.add(key);
    this.byScope.of(scope).set(key, value);
  }

  /** Whether any scope has ever replaced a value. */
  isKnown(key: Overridable): boolean {
    return this.everSet.has(key);
  }

  /** Whether a scope, or one around it, has replaced anything. */
  appliesTo(scope: Scope): boolean {
    return scope.chain.some((each) => this.byScope.find(each) !== undefined);
  }

  /** The value that the running work sees. */
  valueOf(key: Overridable, real: unknown): unknown {
    const { ownership } = this;
    if (ownership.suspended || !this.everSet.has(key)) return real;
    const values = this.valuesWith(ownership.owner(), key);
    if (values) return values.get(key);
    if (ownership.candidates().some((scope) => this.valuesWith(scope, key))) {
      this.reporter.warn(`override ${key.label}`, () => unownedOverride(key.label));
    }
    return real;
  }

  /** Takes an assignment if the running work sees an override: what it writes is then as much its own. */
  absorb(key: Overridable, value: unknown): boolean {
    const owner = this.ownership.owner();
    if (!this.valuesWith(owner, key)) return false;
    this.set(owner, key, value);
    return true;
  }

  private valuesWith(scope: Scope | undefined, key: Overridable): Map<Overridable, unknown> | undefined {
    if (!scope) return undefined;
    const values = this.byScope.find(scope);
    return values?.has(key) ? values : this.valuesWith(scope.parent, key);
  }
}
