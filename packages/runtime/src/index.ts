/**
 * The verbs. This part loads inside Jest's sandbox, for each test file and again after `jest.resetModules()`, so it
 * holds no state: each verb only adds types, and calls the engine.
 */
import { engine } from './sandbox';
import type * as T from './types';

export { MockerApiError } from './sandbox';
export type {
  Action,
  Background,
  CallCheck,
  Handle,
  Matcher,
  Mocked,
  MockOptions,
  Pattern,
  Stub,
} from './types';

// `infer` hides the open function while `Target` is unknown, or a `partial` in a list would take `any` from it.
type Member<Target, Name extends keyof Target> = 0 extends 1 & Target[Name]
  ? [Target, T.OpenFunction] extends [unknown, infer Open]
    ? Open
    : never
  : NonNullable<Target[Name]>;

type NameOrArgs<Target> =
  T.FunctionName<Target> | (Target extends T.Callable ? T.Pattern<Target> | undefined : never);
type Chosen<Target, Which> = [Which] extends [keyof Target] ? Member<Target, Which> : Target;

/** Records a target's calls in this scope. A call that no intercept answers returns `undefined`. */
export function mock<Target extends object, Verify extends boolean = boolean, Load extends boolean = boolean>(
  target: Target,
  options?: T.MockOptions<NoInfer<Target>, Verify, Load>,
): void {
  engine(mock).mock(target, options);
}

/** Runs `setUp` after the imports that it names and before all the file's others, and gives its result. */
export function beforeLoad<Result>(setUp: () => Result): Result {
  return engine(beforeLoad).beforeLoad(setUp) as Result;
}

/** Queues an answer to a function's calls with any arguments. */
export function intercept<F extends T.Callable, Given extends object = T.WithFields>(
  fn: F,
  action: T.GivenAction<F, Given>,
): T.Handle<T.ArgumentsOf<F>>;
// One overload serves both calls of three arguments, since a `partial` takes its type from the first that is tried.
/** Queues an answer to calls of a target's function with any arguments, or to a function's calls that match `args`. */
export function intercept<
  Target extends object,
  Which extends NameOrArgs<Target>,
  Given extends object = T.WithFields,
>(
  target: Target,
  nameOrArgs: Which,
  action: T.GivenAction<Chosen<Target, Which>, Given>,
): T.Handle<T.ArgumentsOf<Chosen<Target, Which>>>;
/** Queues an answer to a function's calls that match `args`. */
export function intercept<
  F extends T.Callable,
  const Args extends readonly unknown[] = never,
  Given extends object = T.WithFields,
>(
  fn: F,
  args: T.Pattern<NoInfer<F>> | T.Fitting<NoInfer<F>, Args> | undefined,
  action: T.GivenAction<F, Given>,
): T.Handle<T.ArgumentsOf<F>>;
// Once more, since TypeScript 7 explains a mistake by the last overload that it tried.
/** Queues an answer to calls of a target's function with any arguments, or to a function's calls that match `args`. */
export function intercept<
  Target extends object,
  Which extends NameOrArgs<Target>,
  Given extends object = T.WithFields,
>(
  target: Target,
  nameOrArgs: Which,
  action: T.GivenAction<Chosen<Target, Which>, Given>,
): T.Handle<T.ArgumentsOf<Chosen<Target, Which>>>;
/** Queues an answer to calls of a target's function that match `args`. */
export function intercept<
  Target extends object,
  Name extends T.FunctionName<Target>,
  const Args extends readonly unknown[] = never,
  Given extends object = T.WithFields,
>(
  target: Target,
  name: Name,
  args: T.Pattern<NoInfer<Member<Target, Name>>> | T.Fitting<NoInfer<Member<Target, Name>>, Args> | undefined,
  action: T.GivenAction<Member<Target, Name>, Given>,
): T.Handle<T.ArgumentsOf<Member<Target, Name>>>;
export function intercept(...args: unknown[]): unknown {
  return engine(intercept).intercept(...args);
}

/** Finds the calls that match an intercept's pattern. End it with a count, such as `.once()`. */
export function wasCalled<Args extends unknown[]>(handle: T.Handle<Args>): T.CallCheck<Args>;
/** Finds a function's calls that match `args`. End it with a count, such as `.once()`. */
export function wasCalled<F extends T.Callable, const Args extends readonly unknown[] = never>(
  fn: F,
  args?: T.Pattern<NoInfer<F>> | T.Fitting<NoInfer<F>, Args>,
): T.CallCheck<T.ArgumentsOf<F>>;
/** Finds the calls of a target's function that match `args`. End it with a count, such as `.once()`. */
export function wasCalled<
  Target extends object,
  Name extends T.FunctionName<Target>,
  const Args extends readonly unknown[] = never,
>(
  target: Target,
  name: Name,
  args?: T.Pattern<NoInfer<Member<Target, Name>>> | T.Fitting<NoInfer<Member<Target, Name>>, Args>,
): T.CallCheck<T.ArgumentsOf<Member<Target, Name>>>;
export function wasCalled(...args: unknown[]): unknown {
  return engine(wasCalled).wasCalled(...args);
}

/** `wasCalled`, as Elixir's Syringe spells it. */
export const was_called = wasCalled;

/** Asserts that calls matching these intercepts happened in this order. Other calls may come between. */
export function inOrder(...handles: (T.Handle | { mock: { calls: unknown[] } })[]): void {
  engine(inOrder).inOrder(...handles);
}

/** Matches one argument, whatever it is. `any` and `any()` are the same matcher. */
export const any: (() => T.Matcher) & T.Matcher = Object.assign(() => any, {
  $$typeof: Symbol.for('jest.asymmetricMatcher'),
  asymmetricMatch: () => true,
  toString: () => 'any()',
  toAsymmetricMatcher: () => 'any()',
});

/** As `{ with: original }`, runs the real function. `original(fn)` gives the real one to call by hand. */
export const original: T.Original = Object.assign(
  <F extends T.Callable>(fn: F): F => engine(original).original(fn) as F,
  { isOriginal: true as const },
);

/**
 * Gives `part` itself, typed as the whole that its place calls for. What is given is checked, at any depth, and what
 * is left out is `undefined`. Where the place has no type, name one: `partial<Session>(…)`.
 */
export function partial<Whole>(part: NoInfer<T.Part<NonNullable<Whole>>>): NonNullable<Whole> {
  return part as NonNullable<Whole>;
}

/** Replaces a part of a double for this scope. The new part need not be a double. */
export function override<Shape extends object, Name extends keyof Shape>(
  target: T.Mocked<Shape>,
  name: Name,
  value: NoInfer<Shape[Name]> | T.Places<NonNullable<Shape[Name]>>,
): void;
/** Replaces a property for this scope, or adds one that the target lacks. */
export function override<Target extends object, Name extends string | symbol>(
  target: Target,
  name: Name,
  value:
    | NoInfer<Name extends keyof Target ? T.Overriding<Target, Name> : unknown>
    | T.Places<NonNullable<Target[Name & keyof Target]>>,
  options: { verify: false },
): void;
/**
 * Replaces an exported constant, or an object's property, for this scope. `undefined` unsets an environment
 * variable.
 */
export function override<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
  value: NoInfer<T.Overriding<Target, Name>>,
  options?: { verify?: boolean },
): void;
export function override(target: unknown, name: unknown, value: unknown, options?: unknown): void {
  engine(override).override(target, name, value, options);
}

/** Drops this scope's intercepts and calls for one of a target's functions, several, or all. */
export function clear<Target extends object>(
  target: Target,
  names?: T.FunctionName<Target> | readonly T.FunctionName<Target>[],
): void {
  engine(clear).clear(target, names);
}

/** The intercepts and calls of this scope, as text: for one target, or for all. */
export function explain(target?: object): string {
  return engine(explain).explain(target) as string;
}

/** Makes the calls that come from a shared emitter, or from background work, this test's until it ends. */
export function allow(source: T.Emitter | T.Background): void {
  engine(allow).allow(source);
}

/** Starts long-lived work that belongs to no test until one `allow`s it. */
export function background<Result>(start: () => Result): T.Background<Result> {
  return engine(background).background(start) as T.Background<Result>;
}

/** An object on which any method, at any depth, is a recorded stub. For a function, write `double(fn)`. */
export function double<Shape extends object = Record<string, T.OpenFunction>>(
  this: T.NeedsMembers<Shape>,
): T.Mocked<Shape>;
/** An object on which any method, at any depth, is a recorded stub. This form serves a type parameter. */
export function double<Shape extends object & T.NoFunction>(): T.Mocked<Shape>;
/** A double of a behaviour, with its names and arities. */
export function double<Shape>(
  behaviour: { accepts(value: unknown): value is Shape; check: T.AnyFunction },
  options?: { verify?: boolean },
): T.Mocked<Shape>;
/** A double of an instance of a class. It refuses other names unless `verify` is false. */
export function double<Instance>(
  source: abstract new (...args: never[]) => Instance,
  options?: { verify?: boolean },
): T.Mocked<Instance>;
/** A double of an instance of a class whose constructor is private. */
export function double<Instance>(
  source: T.ClassOf<Instance>,
  options?: { verify?: boolean },
): T.Mocked<Instance>;
/** A double in the shape of a module, object or function, which never runs. Other names need `verify: false`. */
export function double<Shape extends object, Result extends never>(
  source: Shape | T.Inline<Result>,
  options?: { verify?: boolean },
): T.Mocked<Shape>;
/** A double in the shape of `source`, with the type that you name. */
export function double<Shape extends object>(source: Shape, options?: { verify?: boolean }): T.Mocked<Shape>;
export function double(...args: unknown[]): unknown {
  return engine(double).double(...args);
}

/** Runs `fn` with these targets replaced. A replacement that goes unused is an error, unless `strict` is false. */
export function withDeps<const Targets extends readonly object[], Result>(
  replacements: T.Replacements<Targets>,
  fn: () => Result,
  options?: { strict?: boolean },
): Result {
  return engine(withDeps).withDeps(replacements, fn, options) as Result;
}

/** The module `subject` with its own imports replaced. The module itself and those that it calls are untouched. */
export function rewire<Subject extends object, const Targets extends readonly object[]>(
  subject: Subject,
  replacements: T.Replacements<Targets>,
): Subject {
  return engine(rewire).rewire(subject, replacements) as Subject;
}
