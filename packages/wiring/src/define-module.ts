import { functionProblems, isArity, type Arity } from './arity';
import { shapeOf, shapeProblems, type Behaviour, type FunctionOf } from './behaviour';
import { demandKnown, fail, type Entry } from './errors';

type Declarations = Record<string, Behaviour<unknown> | Arity>;

type Dependencies<P> = { -readonly [K in keyof P]: P[K] extends Behaviour<infer T> ? T : FunctionOf<P[K]> };

type Given<D, Defaulted extends keyof D> = Omit<D, Defaulted> & { [K in Defaulted]?: D[K] | undefined };

/** A module that makes an `Instance` from the dependencies `D`, of which the `Defaulted` may be left out. */
export interface ModuleDefinition<D, Instance, Defaulted extends keyof D = never> {
  /** The name used in messages. */
  readonly name: string;
  /** Checks the dependencies and builds a new instance. Throws `InvalidDependencyError` if one is at fault. */
  instantiate(
    ...dependencies: keyof D extends Defaulted ? [Given<D, Defaulted>?] : [Given<D, Defaulted>]
  ): Instance;
}

type Values = Record<string, unknown>;

/**
 * Declares a module that takes its dependencies as parameters, each a behaviour or a function's arity.
 * Annotate the factory's parameter to give a function a more exact type than its arity does.
 *
 * @example
 * const Greeter = defineModule('Greeter', { mailer: Mailer, format: 1 }, ({ mailer, format }) => ({
 *   greet: (to: string) => mailer.send(to, format('hello')),
 * }));
 * const greeter = Greeter.instantiate({ mailer: smtp, format: shout });
 */
export function defineModule<
  const P extends Declarations,
  Instance,
  D extends Dependencies<P> = Dependencies<P>,
  Defaulted extends keyof P = never,
>(
  name: string,
  parameters: P,
  factory: (dependencies: D) => Instance,
  options?: {
    /** Used for each dependency that `instantiate` is not given. */
    defaults?: { [K in Defaulted]: NoInfer<D[K]> };
  },
): ModuleDefinition<D, Instance, Defaulted>;
export function defineModule(
  name: string,
  parameters: Declarations,
  factory: (dependencies: Values) => unknown,
  options: { defaults?: Values } = {},
): { name: string; instantiate(given?: Values): unknown } {
  if (typeof name !== 'string' || Object(parameters) !== parameters || typeof factory !== 'function') {
    fail(defineModule, 'Call defineModule(name, parameters, factory).');
  }
  const defaults = { ...options.defaults };
  demandKnown(defineModule, `${name} has no option`, options, { defaults });
  demandKnown(defineModule, `${name} has no dependency`, defaults, parameters, name);

  function demandFit(entry: Entry, dependency: string, value: unknown): unknown {
    const shape = shapeOf(parameters[dependency]);
    const problems = (
      shape ? shapeProblems(shape, value) : functionProblems('it', value, parameters[dependency] as Arity)
    ).join('; ');
    if (problems) {
      fail(entry, `Invalid ${dependency} for ${name}: ${problems}. Pass one that fits.`, {
        module: name,
        dependency,
      });
    }
    return value;
  }

  function instantiate(given: Values = {}): unknown {
    demandKnown(instantiate, `${name} has no dependency`, given, parameters, name);
    const dependencies: Values = {};
    for (const key of Object.keys(parameters)) {
      dependencies[key] = demandFit(instantiate, key, given[key] === undefined ? defaults[key] : given[key]);
    }
    return factory(dependencies);
  }

  for (const [key, declared] of Object.entries(parameters)) {
    if (!shapeOf(declared) && !isArity(declared)) {
      fail(defineModule, `${name}.${key} needs a behaviour or an arity: a whole number or 'any'.`);
    }
    if (defaults[key] !== undefined) demandFit(defineModule, key, defaults[key]);
  }
  return { name, instantiate };
}
