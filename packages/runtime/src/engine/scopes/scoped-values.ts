import type { Scope } from './scope';
import { ScopeLocal } from './scope-local';

/** A value for each key that each scope may set for itself. The scopes inside it inherit that. */
export class ScopedValues<K, V> {
  private readonly byScope = new ScopeLocal(() => new Map<K, V>());

  /** The value that a scope, or the nearest one around it, has set. */
  get(scope: Scope | undefined, key: K): V | undefined {
    return scope && (this.byScope.find(scope)?.get(key) ?? this.get(scope.parent, key));
  }

  /** Sets a scope's own value. */
  set(scope: Scope, key: K, value: V): void {
    this.byScope.of(scope).set(key, value);
  }

  /** Drops a scope's own value. */
  delete(scope: Scope, key: K): void {
    this.byScope.find(scope)?.delete(key);
  }

  /** Every value that a scope sees. */
  all(scope: Scope): V[] {
    return [
      ...new Map(scope.chain.toReversed().flatMap((each) => [...(this.byScope.find(each) ?? [])])).values(),
    ];
  }

  /** Whether a scope, or one around it, has set anything. */
  hasAny(scope: Scope): boolean {
    return scope.chain.some((each) => this.byScope.find(each) !== undefined);
  }
}
