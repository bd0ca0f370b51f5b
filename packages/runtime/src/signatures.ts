/** Any function. */
export type AnyFunction = (...args: never[]) => unknown;
/** Any class. */
export type AnyClass = abstract new (...args: never[]) => unknown;
/** A function that need have no signature, such as one typed `Function`. A class's `prototype` keeps it out. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- this is the type that is meant
export type BareFunction = Function & { prototype: undefined };
/** What an intercept can answer for. */
export type Callable = AnyFunction | AnyClass | BareFunction;

/** A function that takes and gives anything. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- an untyped stub must fit every caller
export type OpenFunction = (...args: any[]) => any;

/** Anything but a function or a class. */
export type NoFunction = { [Symbol.hasInstance]?: never };

/** A class of `Instance`s, even one whose constructor is private. Any other function has `prototype: any`. */
export type ClassOf<Instance> = NewableFunction & { prototype: Instance } & (0 extends 1 & Instance
    ? never
    : unknown);

/** What a class builds, even if its constructor is private. It is `never` for anything else. */
export type InstanceOf<T> = T extends AnyClass
  ? ResultOf<T>
  : T extends ClassOf<infer Instance>
    ? Instance
    : never;

// `Parameters` and `ReturnType` see only a function's last overload. This sees the last eight.
type Signature<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6] | [A7, R7] | [A8, R8]
  : F extends abstract new (...args: infer A) => infer R
    ? [A, R]
    : // Generic overloads cannot be read at all, and to refuse a valid intercept is worse than to check none.
      F extends Callable
      ? [Parameters<OpenFunction>, unknown]
      : never;

// Node's `spawn` has twenty overloads. A type that recurses through them would stop at the first generic one, so
// they are spelled out.
// prettier-ignore
type CallOverload<F> = F extends {
  (...a: infer A1): infer R1; (...a: infer A2): infer R2; (...a: infer A3): infer R3;
  (...a: infer A4): infer R4; (...a: infer A5): infer R5; (...a: infer A6): infer R6;
  (...a: infer A7): infer R7; (...a: infer A8): infer R8; (...a: infer A9): infer R9;
  (...a: infer A10): infer R10; (...a: infer A11): infer R11; (...a: infer A12): infer R12;
  (...a: infer A13): infer R13; (...a: infer A14): infer R14; (...a: infer A15): infer R15;
  (...a: infer A16): infer R16; (...a: infer A17): infer R17; (...a: infer A18): infer R18;
  (...a: infer A19): infer R19; (...a: infer A20): infer R20; (...a: infer A21): infer R21;
  (...a: infer A22): infer R22; (...a: infer A23): infer R23; (...a: infer A24): infer R24;
}
  ? | [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6] | [A7, R7] | [A8, R8]
    | [A9, R9] | [A10, R10] | [A11, R11] | [A12, R12] | [A13, R13] | [A14, R14] | [A15, R15] | [A16, R16]
    | [A17, R17] | [A18, R18] | [A19, R19] | [A20, R20] | [A21, R21] | [A22, R22] | [A23, R23] | [A24, R24]
  : F extends AnyFunction ? [Parameters<OpenFunction>, unknown] : never;

// prettier-ignore
type ConstructOverload<F> = F extends {
  new (...a: infer A1): infer R1; new (...a: infer A2): infer R2;
  new (...a: infer A3): infer R3; new (...a: infer A4): infer R4;
  new (...a: infer A5): infer R5; new (...a: infer A6): infer R6;
  new (...a: infer A7): infer R7; new (...a: infer A8): infer R8;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6] | [A7, R7] | [A8, R8]
  : never;

type Overload<F> =
  Signature<F> | (false extends IsSimple<F> ? CallOverload<F> : never) | ConstructOverload<F>;

/** The argument lists that a test reads from a function's calls. More overloads would only blur each position. */
export type ArgumentsOf<F> = Extract<Signature<F>[0], unknown[]>;
/** Every argument list that a function or constructor takes. */
export type AcceptedArguments<F> = Extract<Overload<F>[0], unknown[]>;
/** What a function returns, or what a class builds. */
export type ResultOf<F> = Overload<F>[1];

/** What a function with the result `R` can resolve to. */
export type Resolution<R> = unknown extends R
  ? unknown
  : R extends PromiseLike<infer V>
    ? V | PromiseLike<V>
    : never;

type AnyElement = { type: unknown; props: unknown; key: unknown };

/** Whether a result may be a React element. */
export type MayRender<R> = 0 extends 1 & R ? false : [Extract<R, AnyElement>] extends [never] ? false : true;

// React's `ReactNode`, without a need for its types.
type Rendered =
  string | number | bigint | boolean | null | undefined | AnyElement | Iterable<unknown> | Promise<unknown>;

// `infer` hides the iterable while `R` is unknown, or a `partial` in a list would take `unknown` from it.
type RenderedFor<R> = [MayRender<Awaited<R>>, Rendered] extends [true, infer Node]
  ? Node | Awaited<R>
  : never;

/** What stands for a function that never returns, such as `process.exit`, may return. */
export type Returning<R> = R | ([R] extends [never] ? void : never);

/**
 * What can answer for the result `R`. A component may render anything, such as `null` or its children. An `async` one
 * may do so at once, since a test's DOM cannot await it.
 */
export type Answer<R> = Returning<R> | RenderedFor<R>;

// An `async` function may stand for one that returns a promise of its own kind, as Prisma's and Mongoose's do.
// Where an overload with a callback gives nothing, so may the promise.
type Outcome<R, Nothing = void extends R ? void : never> =
  R | (R extends PromiseLike<infer V> ? Promise<V | Nothing> : never);

/** A function type. As a method, its parameters are bivariant, so a function written for one overload fits too. */
export type Taking<Args extends unknown[], Result> = { run(...args: Args): Result }['run'];

/** Two signatures that cannot be merged keep this type from contextually typing unannotated parameters. */
export type Annotated<Args extends unknown[], Result> = Taking<Args, Result> &
  { run<This>(this: This, ...args: Args): Result }['run'];

type AsParameter<S> = S extends [infer Args extends unknown[], infer Result]
  ? (fn: (...args: Args) => Result) => void
  : never;
type Rebuilt<F> = AsParameter<CallOverload<F>> extends (fn: infer All) => void ? All : never;

/** Whether `F` is a class, or a function with one signature and no type parameters: then all of it can be read. */
export type IsSimple<F> = F extends (...args: infer Args) => infer Result
  ? ((...args: Args) => Result) & Pick<F, keyof F> extends F
    ? true
    : false
  : true;

// Whether `F` has more overloads than `CallOverload` reads. ioredis's `set` has 84.
type HasUnreadOverloads<F> = [CallOverload<F>[0]] extends [ArgumentsOf<F>]
  ? false
  : Rebuilt<F> & Pick<F, keyof F> extends F
    ? false
    : true;

// A type parameter reads as its constraint, and what depends on it may read as `never`: neither says which objects fit.
type Blurred<T> = [T] extends [undefined]
  ? object | undefined
  : T extends AnyFunction
    ? T
    : T extends object
      ? object
      : T;
type BlurredEach<Args extends unknown[]> = { [K in keyof Args]: Blurred<Args[K]> };

/** What is certain about the arguments of a function that is not simple: their number, and which are primitives. */
export type RoughArguments<F> =
  true extends HasUnreadOverloads<F> ? Parameters<OpenFunction> : BlurredEach<AcceptedArguments<F>>;

// Against a union of argument lists, the compiler refuses a function that leaves out parameters.
type ForOneOverload<F, Result> =
  false extends IsSimple<F> ? ForEach<RoughArguments<F>, Result> : ForEach<Several<ArgumentsOf<F>>, Result>;
type ForEach<Args, Result> = Args extends unknown[] ? Annotated<Args, Result> : never;
type Several<All, One = All> = One extends unknown ? ([All] extends [One] ? never : One) : never;

// A value typed `Function` fits no signature, but it may stand for another that has none.
type Unsigned<F> = F extends AnyFunction | AnyClass ? never : F extends BareFunction ? BareFunction : never;

/** A function that can run in place of `F`. */
export type Implementation<F, Result = Outcome<Answer<ResultOf<F>>>> =
  Taking<ArgumentsOf<F>, Result> | ForOneOverload<F, Result> | Unsigned<F>;
