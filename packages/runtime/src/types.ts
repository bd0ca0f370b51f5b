/** Any function. */
export type AnyFunction = (...args: never[]) => unknown;
/** Any class. */
export type AnyClass = abstract new (...args: never[]) => unknown;
/** What an intercept can answer for. */
export type Callable = AnyFunction | AnyClass;

/** `any()`, or one of Jest's asymmetric matchers. */
export interface Matcher {
  asymmetricMatch(value: unknown): boolean;
}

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
      F extends AnyFunction
      ? [Parameters<OpenFunction>, unknown]
      : never;

/** The argument lists of a function or constructor. */
export type ArgumentsOf<F> = Extract<Signature<F>[0], unknown[]>;
/** What a function returns, or what a class builds. */
export type ResultOf<F> = Signature<F>[1];

type Resolution<R> = unknown extends R
  ? unknown
  : R extends PromiseLike<infer V>
    ? V | PromiseLike<V>
    : never;
type Matching<T> = T | Matcher | (T extends Callable ? never : T extends object ? Each<T> : never);
type Each<T> = { readonly [K in keyof T]: Matching<T[K]> };
// As a method, its parameters are bivariant, so a function written for just one overload fits too.
type Implementation<F> = { run(...args: ArgumentsOf<F>): ResultOf<F> }['run'];

/** The names of a target's functions. */
export type FunctionName<T> = {
  [K in keyof T]-?: NonNullable<T[K]> extends Callable ? K : 0 extends 1 & T[K] ? K : never;
}[keyof T];

/** Arguments to match, position by position. `null` means no arguments. */
export type Pattern<F> = Each<ArgumentsOf<F>> | ([] extends ArgumentsOf<F> ? null : never);

/** As an action, runs the real function. Called with a mocked function, gives the real one. */
export interface Original {
  <F extends Callable>(fn: F): F;
  readonly isOriginal: true;
}

type ActionName = 'returns' | 'resolves' | 'rejects' | 'with' | 'raises';
type Only<Name extends ActionName, Value> = { [K in Name]: Value } & {
  [K in Exclude<ActionName, Name>]?: never;
} & {
  /** Makes the intercept an expectation: it must answer exactly this many calls. */
  times?: number;
};

/** What an intercepted call does. `times: 0` forbids the call, so it needs nothing beside it. */
export type Action<F> =
  | Only<'returns', ResultOf<F>>
  | Only<'resolves', Resolution<ResultOf<F>>>
  | ([Resolution<ResultOf<F>>] extends [never] ? never : Only<'rejects', unknown>)
  | Only<
      'with',
      Implementation<F> | Pick<Original, 'isOriginal'> | (F extends AnyClass ? FakeClass<F> : never)
    >
  | Only<'raises', unknown>
  | (Only<'raises', abstract new (...args: never[]) => Error> & {
      message?: string;
      [field: string]: unknown;
    })
  | ({ times: 0 } & { [K in ActionName]?: never });

/** What Jest's call matchers read. */
export interface Spy<Args extends unknown[] = unknown[]> {
  readonly mock: {
    calls: Args[];
    lastCall: Args | undefined;
    results: { type: 'return' | 'throw' | 'incomplete'; value: unknown }[];
    contexts: unknown[];
    instances: unknown[];
  };
  getMockName(): string;
}

/** Stands for an intercept's target, name and pattern. */
export interface Handle<Args extends unknown[] = unknown[]> extends Spy<Args> {
  readonly isHandle: true;
}

/** The calls that `wasCalled` found. Each method throws if the count is wrong. */
export interface CallCheck<Args extends unknown[] = unknown[]> {
  readonly count: number;
  readonly calls: Args[];
  never(): void;
  once(): void;
  twice(): void;
  times(count: number): void;
  atLeast(count: number): void;
  moreThan(count: number): void;
  atMost(count: number): void;
  lessThan(count: number): void;
  /** Both ends count. */
  between(low: number, high: number): void;
}

type FakeClass<C> = new (...args: ArgumentsOf<C>) => Partial<ResultOf<C>>;

/** A stand-in for a target: some or all of its functions, under their own names. */
export type Fake<T> = T extends AnyClass
  ? FakeClass<T> | Partial<ResultOf<T>>
  : T extends AnyFunction
    ? Implementation<T> | ([keyof T] extends [never] ? never : { [K in keyof T]?: Fake<T[K]> })
    : T extends object
      ? { [K in keyof T]?: Fake<T[K]> }
      : T;

/** A fake, in which a value may stand for a function that returns it. */
export type Replacement<T> = T extends AnyClass
  ? Fake<T>
  : T extends AnyFunction
    ? Implementation<T> | ResultOf<T> | Awaited<ResultOf<T>>
    : T extends object
      ? { [K in keyof T]?: Replacement<T[K]> }
      : Widened<T>;

/** Pairs of a target and what replaces it. */
export type Replacements<Targets extends readonly unknown[]> = {
  [K in keyof Targets]: readonly [Targets[K], NoInfer<Replacement<Targets[K]>>];
};

/** `export const LIMIT = 5` has the type `5`, but an override may be any number. */
export type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends bigint
        ? bigint
        : T;

/** The options of `mock`. */
export interface MockOptions<T = unknown> {
  /** Calls that no intercept answers run the original. */
  noAutoMock?: boolean;
  /** Calls that no intercept answers go to this fake's function of the same name. */
  with?: Fake<T>;
  /** A module's calls to its own exports are caught too. */
  internalCalls?: boolean;
}

/** Jest's ways to give a function answers. Each lasts for the current scope, like any intercept. */
export interface Stub<F = AnyFunction> extends Spy<ArgumentsOf<F>> {
  mockReturnValue(value: ResultOf<F>): this;
  mockReturnValueOnce(value: ResultOf<F>): this;
  mockResolvedValue(value: Resolution<ResultOf<F>>): this;
  mockResolvedValueOnce(value: Resolution<ResultOf<F>>): this;
  mockRejectedValue(error: unknown): this;
  mockRejectedValueOnce(error: unknown): this;
  mockImplementation(fn: Implementation<F>): this;
  mockImplementationOnce(fn: Implementation<F>): this;
  mockReturnThis(): this;
  /** Drops this scope's calls. */
  mockClear(): this;
  /** Drops this scope's calls and intercepts. */
  mockReset(): this;
}

/** The type of a double of `T`. */
export type Mocked<T> = (T extends AnyFunction
  ? Stub<T>
  : { [K in keyof T]: NonNullable<T[K]> extends AnyFunction ? T[K] & Stub<NonNullable<T[K]>> : T[K] }) &
  T;

/** A function that takes and gives anything. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- an untyped stub must fit every caller
export type OpenFunction = (...args: any[]) => any;

/** Long-lived work that a test can `allow`. */
export interface Background<T = unknown> {
  /** What the function given to `background` returned. */
  readonly result: T;
}

/** A server, a stream, a queue: anything with Node's `emit`. */
export interface Emitter {
  emit(...args: never[]): unknown;
}
