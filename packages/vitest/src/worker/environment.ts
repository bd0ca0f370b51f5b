import { syncBuiltinESMExports } from 'node:module';

/** One view serves all the files of a worker, as a module that they share may have kept it. */
const views = new WeakMap<object, NodeJS.ProcessEnv>();

/**
 * Makes `process.env` take accessors, which Node's own refuses, until the result is called. Code that has kept the
 * object, as in `const { env } = process`, can then meet an `override`. All else goes through to the real one.
 */
export function openEnvironment(): () => void {
  const real = process.env;
  const open = views.get(real) ?? takingAccessors(real);
  views.set(real, open);
  use(open);
  return () => process.env === open && use(real);
}

function takingAccessors(real: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const accessors: Record<string | symbol, unknown> = Object.create(null);
  const holderOf = (key: string | symbol): object => (key in accessors ? accessors : real);
  const open = new Proxy(real, {
    get: (_, key) => (key in accessors ? Reflect.get(accessors, key, open) : Reflect.get(real, key)),
    set: (_, key, value) =>
      key in accessors ? Reflect.set(accessors, key, value, open) : Reflect.set(real, key, value),
    has: (_, key) => key in holderOf(key),
    ownKeys: () => [...new Set([...Reflect.ownKeys(real), ...Reflect.ownKeys(accessors)])],
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(holderOf(key), key),
    deleteProperty: (_, key) => delete accessors[key] && Reflect.deleteProperty(real, key),
    defineProperty(_, key, descriptor) {
      if (descriptor.get) return Reflect.defineProperty(accessors, key, descriptor);
      return delete accessors[key] && Reflect.defineProperty(real, key, descriptor);
    },
  }) as NodeJS.ProcessEnv;
  return open;
}

function use(env: NodeJS.ProcessEnv): void {
  process.env = env;
  syncBuiltinESMExports();
}
