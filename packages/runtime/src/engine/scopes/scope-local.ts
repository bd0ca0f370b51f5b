import type { Scope } from './scope';

/** A value that each scope has its own of, made at first use. It lives no longer than the scope. */
export class ScopeLocal<T> {
  private readonly values = new WeakMap<Scope, T>();

  constructor(private readonly make: (scope: Scope) => T) {}

  /** A scope's value. */
  of(scope: Scope): T {
    let value = this.values.get(scope);
    if (value === undefined) this.values.set(scope, (value = this.make(scope)));
    return value;
  }

  /** A scope's value, if it has one yet. */
  find(scope: Scope): T | undefined {
    return this.values.get(scope);
  }

  /** Drops a scope's value. */
  drop(scope: Scope): void {
    this.values.delete(scope);
  }
}
