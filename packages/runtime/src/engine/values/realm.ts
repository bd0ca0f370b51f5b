/** The classes of the sandbox in which tests run. Whatever a test is handed is made with these. */
export type Realm = Pick<typeof globalThis, 'Array' | 'Error' | 'Object' | 'Promise'>;

/** Takes a sandbox's classes, before a test can fake them. */
export function realmOf({ Array, Error, Object, Promise }: typeof globalThis): Realm {
  return { Array, Error, Object, Promise };
}
