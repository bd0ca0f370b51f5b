import type { Places } from './partial-types';
import type {
  AcceptedArguments,
  Answer,
  AnyClass,
  Callable,
  Implementation,
  IsSimple,
  Resolution,
  ResultOf,
  RoughArguments,
} from './signatures';
import type { Fake, FakeClass, OtherNames, Spy, Widened } from './stand-in-types';

export type * from './partial-types';
export type * from './signatures';
export type * from './stand-in-types';

/** `any()`, or one of Jest's asymmetric matchers. */
export interface Matcher {
  asymmetricMatch(value: unknown): boolean;
}

type Matching<T> = T | Matcher | (T extends Callable ? never : T extends object ? Each<T> : never);
type Each<T> = { readonly [K in keyof T]: Matching<T[K]> };

/** The names of a target's functions. */
export type FunctionName<T> = {
  [K in keyof T]-?: NonNullable<T[K]> extends Callable ? K : 0 extends 1 & T[K] ? K : never;
}[keyof T];

/** Arguments to match, position by position. `null` means no arguments. */
export type Pattern<F> = Each<AcceptedArguments<F>> | ([] extends AcceptedArguments<F> ? null : never);

// A pattern as the arguments of a call. `never` fits any parameter, as a matcher does.
type AsArgument<T> = 0 extends 1 & T
  ? T
  : T extends Matcher
    ? never
    : T extends readonly unknown[] | Record<string, unknown>
      ? AsArguments<T>
      : T;
type AsArguments<T> = { -readonly [K in keyof T]: AsArgument<T[K]> };

/** `Args`, if the compiler finds that `F` can be called with them. `Pattern` misses some where `F` is not simple. */
export type Fitting<F, Args extends readonly unknown[]> =
  false extends IsSimple<F>
    ? AsArguments<Args> extends RoughArguments<F>
      ? F extends (...args: Extract<AsArguments<Args>, unknown[]>) => unknown
        ? Args
        : never
      : never
    : never;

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

type Substitute<F> =
  Implementation<F> | Pick<Original, 'isOriginal'> | (F extends AnyClass ? FakeClass<F> : never);

type Actions<F, BesideFunction, BesideClass> =
  | Only<'returns', Answer<ResultOf<F>>>
  | Only<'resolves', Resolution<ResultOf<F>>>
  | ([Resolution<ResultOf<F>>] extends [never] ? never : Only<'rejects', unknown>)
  | Only<'with', Substitute<F>>
  | (Substitute<F> & BesideFunction)
  | Only<'raises', unknown>
  | (Only<'raises', abstract new (...args: never[]) => Error> & { message?: string } & BesideClass)
  | ({ times: 0 } & { [K in ActionName]?: never });

/** Beside `raises`, any other name is a field of the error. */
export interface WithFields {
  raises: unknown;
  [field: string]: unknown;
}

/**
 * What an intercepted call does. A bare function is short for `{ with: fn }`. `times: 0` forbids the call, so it
 * needs nothing beside it.
 */
export type Action<F> = Actions<F, unknown, WithFields>;

type IsMisspelt<Given> = [Given] extends [Callable | { raises: unknown }]
  ? false
  : keyof Given extends ActionName | 'times' | 'isOriginal'
    ? false
    : true;

/**
 * An `Action`, reshaped if the one that is `Given` has a wrong name, so that the compiler suggests the right one. It
 * does that only if no member of a union takes every name, and suggests only names that all the members have.
 */
export type GivenAction<F, Given> =
  | NoInfer<
      Actions<
        F,
        IsMisspelt<Given> extends true ? { [K in ActionName | 'times']?: never } : unknown,
        IsMisspelt<Given> extends true ? unknown : WithFields
      >
    >
  | Places<{ returns: ResultOf<F>; resolves: Awaited<Resolution<ResultOf<F>>> }, F>
  // This accepts nothing. It is where `Given` is inferred.
  | ([Given] extends [never] ? Given : never);

/** Stands for an intercept's target, name and pattern. */
export interface Handle<Args extends unknown[] = unknown[]> extends Spy<Args> {
  readonly isHandle: true;
}

/** The calls that `wasCalled` found. Each method throws if the count is wrong. */
export interface CallCheck<Args extends unknown[] = unknown[]> extends CallCounts<Args> {
  /** Counts instead the calls made while modules loaded, and in the enclosing `beforeAll` hooks. */
  inSetUp(): CallCounts<Args>;
}

/** The ways to end a check. */
export interface CallCounts<Args extends unknown[] = unknown[]> {
  /** How many calls match. Reading it asserts nothing. */
  readonly count: number;
  /** The arguments of each matching call, as they were then. Reading it asserts nothing. */
  readonly calls: Args[];
  /** Asserts that no call matches. */
  never(): void;
  /** Asserts that exactly one call matches. */
  once(): void;
  /** Asserts that exactly two calls match. */
  twice(): void;
  /** Asserts that exactly `count` calls match. */
  times(count: number): void;
  /** Asserts that `count` calls or more match. */
  atLeast(count: number): void;
  /** Asserts that more than `count` calls match. */
  moreThan(count: number): void;
  /** Asserts that `count` calls or fewer match. */
  atMost(count: number): void;
  /** Asserts that fewer than `count` calls match. */
  lessThan(count: number): void;
  /** Asserts that from `low` to `high` calls match, both included. */
  between(low: number, high: number): void;
}

// For a `partial` given as the fake, the option is not inferred yet, and reads as `never`.
type OthersUnless<Checked> = [Checked, false] extends [false, Checked] ? OtherNames : unknown;

/** The options of `mock`. */
export interface MockOptions<T = unknown, Verify extends boolean = boolean, Load extends boolean = boolean> {
  /** Calls that no intercept answers run the original. */
  noAutoMock?: boolean;
  /** Calls that no intercept answers go to this fake's function of the same name. Its data acts as `override`. */
  with?: Fake<T, OthersUnless<NoInfer<Verify>> & OthersUnless<NoInfer<Load>>> | Places<T, T, true>;
  /** With `false`, the fake may have names that the target lacks. */
  verify?: Verify;
  /** With `false`, the real module never runs in this file. Write it at the top level, or inside `beforeLoad`. */
  load?: Load;
  /** A module's calls to its own exports are caught too. */
  internalCalls?: boolean;
}

/** What can replace a property. Any entry of a table such as `process.env` can be unset. */
export type Overriding<Target, Name extends keyof Target> =
  | Widened<Target[Name]>
  | (string extends keyof Target ? Extract<Target[string & keyof Target], undefined> : never);

/** Refuses a type that is only a function, since an open double is an object and cannot be called. */
export type NeedsMembers<Shape> = [Shape, keyof Shape] extends [Callable, never]
  ? 'double<T>() gives an object. For a function, write double(fn). It has the type of fn, and never runs it.'
  : unknown;

/** Beside a type parameter, it makes the compiler infer `() => number` for an inline `() => 1`, not `() => 1`. */
export type Inline<Result> = ((...args: never[]) => Result) | { [name: string]: Inline<Result> };

/** Long-lived work that a test can `allow`. */
export interface Background<T = unknown> {
  /** What the function given to `background` returned. */
  readonly result: T;
}

/** A server, a stream, a queue: anything with Node's `emit`. */
export interface Emitter {
  emit(...args: never[]): unknown;
}
