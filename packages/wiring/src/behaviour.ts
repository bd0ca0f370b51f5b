import { functionProblems, isArity, type AnyFunction, type Arity } from './arity';
import { fail, type Entry } from './errors';

/** A named set of functions that an implementation of `T` must have. */
export interface Behaviour<T> {
  /** The name used in messages. */
  readonly name: string;
  /** Returns `x`, or throws an `InvalidDependencyError` listing every missing function and wrong arity. */
  check(x: unknown): T;
  /** Whether `x` has every function, each with a fitting arity. */
  accepts(x: unknown): x is T;
}

/** What a behaviour declares. Doubles read it too, so its key and its fields are fixed. */
export interface Shape {
  name: string;
  arities: Record<string, Arity>;
}

/** The names of the functions that every `T` has. */
export type FunctionName<T> = { [K in keyof T]-?: T[K] extends AnyFunction ? K : never }[keyof T] & string;

type Arities<T> = {
  [K in FunctionName<T>]: 'any' | (T[K] extends (...args: infer A) => unknown ? A['length'] : never);
};

/* eslint-disable @typescript-eslint/no-explicit-any -- an arity tells how many arguments, not their types */
type Arguments<N, A extends unknown[] = []> = A['length'] extends N ? A : Arguments<N, [...A, any]>;

/** The type that an arity alone gives a function. */
export type FunctionOf<N> = N extends number
  ? number extends N
    ? AnyFunction
    : (...args: Arguments<N>) => any
  : AnyFunction;
/* eslint-enable @typescript-eslint/no-explicit-any */

const SHAPE = Symbol.for('syringe.behaviour');

/** The shape of a behaviour, and `undefined` for anything else. */
export function shapeOf(value: unknown): Shape | undefined {
  return (value as { [SHAPE]?: Shape } | undefined)?.[SHAPE];
}

/** What keeps `value` from having a shape: one phrase for each function at fault. */
export function shapeProblems({ arities }: Shape, value: unknown): string[] {
  if (Object(value) !== value) return [`it is ${value === undefined ? 'missing' : 'not an object'}`];
  return Object.entries(arities).flatMap(([name, arity]) =>
    functionProblems(name, (value as Record<string, unknown>)[name], arity),
  );
}

/** Throws unless `value` has that shape. */
export function demandShape(entry: Entry, shape: Shape, value: unknown): void {
  const problems = shapeProblems(shape, value).join('; ');
  if (problems) fail(entry, `Invalid ${shape.name}: ${problems}. Pass one that fits.`, {});
}

/**
 * Declares the functions of `T`, by name and arity.
 *
 * An arity is met by a function that declares that many parameters, or fewer followed by a default or rest
 * parameter, or none at all.
 *
 * @example
 * const Mailer = behaviour<MailerApi>('Mailer', { send: 2, verify: 1 });
 */
export function behaviour<T extends object = never>(
  name: string,
  arities: [T] extends [never] ? never : NoInfer<Arities<T>>,
): Behaviour<T>;
/** Declares functions by name and arity, and infers a type with that many untyped parameters for each. */
export function behaviour<const A extends Record<string, Arity>>(
  name: string,
  arities: A,
): Behaviour<{ -readonly [K in keyof A]: FunctionOf<A[K]> }>;
export function behaviour(name: string, arities: Record<string, Arity>): Behaviour<unknown> {
  if (typeof name !== 'string' || Object(arities) !== arities) {
    fail(behaviour, 'Call behaviour(name, arities).');
  }
  const shape: Shape = { name, arities: { ...arities } };
  for (const [key, arity] of Object.entries(arities)) {
    if (!isArity(arity)) fail(behaviour, `${name}.${key} needs an arity: a whole number or 'any'.`);
  }

  const declared = {
    [SHAPE]: shape,
    name,
    check(x: unknown): unknown {
      demandShape(declared.check, shape, x);
      return x;
    },
    accepts: (x: unknown): x is unknown => !shapeProblems(shape, x).length,
  };
  return declared;
}
