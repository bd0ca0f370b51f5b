/** Some state that a test can change, as a table. A key that is absent has the value `undefined`. */
export interface Store<Key = unknown, Value = unknown> {
  keys(): Iterable<Key>;
  get(key: Key): Value | undefined;
  /** Throws if the value cannot be put back. */
  set(key: Key, value: Value | undefined): void;
  /** By default, `Object.is`. */
  same?(one: Value, other: Value): boolean;
}

type Table = Map<unknown, unknown>;

/** What some stores hold when a test file starts. */
export class Baseline {
  private readonly saved = new Map<Store, Table>();

  /** Takes a store as it is now. */
  add<Key, Value>(store: Store<Key, Value>): void {
    this.saved.set(store, new Map(Array.from(store.keys(), (key) => [key, store.get(key)])));
  }

  /** Puts everything back. */
  restore(): void {
    for (const [store, changed] of this.changes()) {
      for (const key of changed.keys()) store.set(key, this.saved.get(store)!.get(key));
    }
  }

  /** What changes from now until the result is called becomes part of the baseline. That says if anything did. */
  adopt(): () => boolean {
    const earlier = this.changes();
    return () => {
      let hasChanged = false;
      for (const [store, changed] of this.changes()) {
        const before = earlier.get(store);
        for (const [key, value] of changed) {
          if (before?.has(key) && isSame(store, before.get(key), value)) continue;
          this.saved.get(store)!.set(key, value);
          hasChanged = true;
        }
      }
      return hasChanged;
    };
  }

  /** The present values that differ. New keys come first, so that they make room for those that they displaced. */
  private changes(): Map<Store, Table> {
    const changes = new Map<Store, Table>();
    for (const [store, saved] of this.saved) {
      let changed: Table | undefined;
      for (const key of store.keys()) if (!saved.has(key)) (changed ??= new Map()).set(key, store.get(key));
      saved.forEach((value, key) => {
        const now = store.get(key);
        if (!isSame(store, value, now)) (changed ??= new Map()).set(key, now);
      });
      if (changed) changes.set(store, changed);
    }
    return changes;
  }
}

function isSame(store: Store, one: unknown, other: unknown): boolean {
  return one === undefined || other === undefined ? one === other : (store.same ?? Object.is)(one, other);
}
