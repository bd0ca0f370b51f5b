/** The classes of the sandbox in which tests run. Whatever a test is handed is made with these. */
export type Realm = Readonly<Pick<typeof globalThis, 'Array' | 'Error' | 'Object' | 'Promise'>>;

/** Takes a sandbox's classes, before a test can fake them. */
export function realmOf(global: typeof globalThis): Realm {
  const { Array, Error, Object } = global;
  return {
    Array,
    Error,
    Object,
    // zone.js puts its own in place, and Angular's `fakeAsync` can flush no other.
    get Promise() {
      return global.Promise;
    },
  };
}
