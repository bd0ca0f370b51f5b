import { demandKnown, fail, type Entry } from './errors';

/** Members that are each built once, on first use. */
export type Registry<T> = Readonly<T> & {
  /** Makes an independent registry with some factories replaced. It shares no built member with this one. */
  with(replacements: { [K in keyof T]?: (members: Readonly<T>) => T[K] }): Registry<T>;
};

/** While a factory's own type is being inferred, those of the factories that read members are not known. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would forbid using such a member
type KnownSoFar<T> = { readonly [K in keyof T]: unknown extends T[K] ? any : T[K] };

type Factories<T> = { [K in keyof T]: (members: NoInfer<KnownSoFar<T>>) => T[K] };

type Members<F> = { [K in keyof F]: F[K] extends (members: never) => infer Member ? Member : never };

type AnyFactories = Record<string, (members: object) => unknown>;

function build(entry: Entry, factories: AnyFactories): object {
  const built = new Map<string, unknown>();
  const building: string[] = [];
  const members = {};

  for (const [key, factory] of Object.entries(factories)) {
    if (key === 'with') fail(entry, 'The registry has its own with(). Rename that member.');
    if (typeof factory !== 'function') fail(entry, `The registry needs a function for ${key}.`);

    const get = (): unknown => {
      if (!built.has(key)) {
        if (building.includes(key)) {
          const path = [...building.slice(building.indexOf(key)), key].join(' -> ');
          fail(get, `The registry has a cycle: ${path}. Read one later, in a function.`);
        }
        building.push(key);
        try {
          built.set(key, factory(members));
        } finally {
          building.pop();
        }
      }
      return built.get(key);
    };
    Object.defineProperty(members, key, { get, enumerable: true, configurable: true });
  }

  function replace(replacements: AnyFactories): object {
    demandKnown(replace, 'The registry has no member', replacements, factories);
    return build(replace, { ...factories, ...replacements });
  }
  return Object.defineProperty(members, 'with', { value: replace, configurable: true });
}

/**
 * Builds a graph of objects lazily. Each factory is given the registry, to read the members that it needs.
 *
 * A factory that throws is tried again at the next use. The member of an `async` factory is its promise. A cycle is an
 * error, but is not found after an `await`. No member can be named `with`.
 *
 * @example
 * const app = registry({
 *   mailer: () => ses,
 *   users: (r) => UserService.instantiate({ mailer: r.mailer }),
 * });
 */
export function registry<T, F = Factories<T>>(
  factories: F & Factories<T> & { with?: never },
): Registry<Members<F>>;
export function registry(factories: AnyFactories): object {
  if (Object(factories) !== factories) fail(registry, 'Call registry(factories).');
  return build(registry, { ...factories });
}
