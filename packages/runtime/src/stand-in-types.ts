import type { FromDom } from './partial-types';
import type {
  Answer,
  AnyClass,
  AnyFunction,
  ArgumentsOf,
  Callable,
  Implementation,
  InstanceOf,
  MayRender,
  NoFunction,
  Resolution,
  ResultOf,
  Taking,
} from './signatures';

/** What Jest's call matchers read. */
export interface Spy<Args extends unknown[] = unknown[]> {
  /** The current scope's calls, in the shape that a Jest mock has. */
  readonly mock: {
    calls: Args[];
    lastCall: Args | undefined;
    results: { type: 'return' | 'throw' | 'incomplete'; value: unknown }[];
    contexts: unknown[];
    instances: unknown[];
  };
  /** The name that the messages of Jest's matchers use. */
  getMockName(): string;
}

/** Jest's ways to give a function answers. Each lasts for the current scope, like any intercept. */
export interface Stub<F = AnyFunction> extends Spy<ArgumentsOf<F>> {
  /** Answers each call with a value. */
  mockReturnValue(value: Answer<ResultOf<F>>): this;
  /** Answers one call with a value. */
  mockReturnValueOnce(value: Answer<ResultOf<F>>): this;
  /** Answers each call with a promise of a value. */
  mockResolvedValue(value: Resolution<ResultOf<F>>): this;
  /** Answers one call with a promise of a value. */
  mockResolvedValueOnce(value: Resolution<ResultOf<F>>): this;
  /** Answers each call with a rejected promise. */
  mockRejectedValue(error: unknown): this;
  /** Answers one call with a rejected promise. */
  mockRejectedValueOnce(error: unknown): this;
  /** Runs `fn` for each call. */
  mockImplementation(fn: Implementation<F>): this;
  /** Runs `fn` for one call. */
  mockImplementationOnce(fn: Implementation<F>): this;
  /** Answers each call with its `this`. */
  mockReturnThis(): this;
  /** The function that `mockImplementation` last gave, if it still answers. */
  getMockImplementation(): Taking<ArgumentsOf<F>, ResultOf<F>> | undefined;
  /** Names the function in the messages of Jest's matchers. */
  mockName(name: string): this;
  /** Drops this scope's calls. */
  mockClear(): this;
  /** Drops this scope's calls and intercepts. */
  mockReset(): this;
  /** The same as `mockReset`. */
  mockRestore(): this;
}

/** What holds no collaborator, though it may have methods. */
type Data =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | WeakMap<object, unknown>
  | WeakSet<object>
  | Date
  | RegExp
  | Error
  | Promise<unknown>
  | ArrayBufferLike
  | ArrayBufferView
  | { searchParams: unknown; href: string };

type MockedObject<T> = T extends Data ? T : T extends object ? Mocked<T> : T;
type MockedMember<T> = 0 extends 1 & T
  ? T
  : [NonNullable<T>] extends [AnyFunction]
    ? Mocked<NonNullable<T>>
    : MockedObject<T>;
// The compiler works a member out only when it is read, so a large client costs no more than a small one.
type MockedMembers<T> = { [K in keyof T]: MockedMember<T[K]> };

/** For the compiler only: it lets a double pass for a fake of `T` without a comparison of every member. */
interface DoubleOf<T> {
  readonly '~double'?: T;
}

/** The type of a double of `T`: its functions are stubs, at any depth. */
export type Mocked<T> = T &
  (T extends Callable ? Stub<T> & MockedMembers<T> : DoubleOf<T> & MockedMembers<T>);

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

// A constant may become any value of its kind, but a choice such as `'on' | 'off'` stays a choice.
type Constant<T, Whole> = [Whole] extends [T] ? Widened<T> : T;

/** A class that can be built in place of `C`. */
export type FakeClass<C> = new (
  ...args: ArgumentsOf<C>
) => Partial<ResultOf<C>> | Parts<ResultOf<C>, unknown>;

/** Lets a fake have names that its target lacks. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- with `unknown`, no instance would fit
export type OtherNames = { [name: string]: any } & NoFunction;

type Parts<T, Others> = { [K in keyof T]?: Fake<T[K], Others> } & Others;

type FakeOfClass<T, Others> =
  | (T extends AnyClass ? FakeClass<T> : new (...args: never[]) => Parts<InstanceOf<T>, Others>)
  | (Parts<InstanceOf<T>, Others> & Parts<Omit<T, 'prototype' | keyof InstanceOf<T>>, Others>);

type Renders<Result> = [Result] extends [null] ? true : MayRender<Result>;

/** A component may be faked by the name of a tag, which a snapshot then shows. */
type TagName<T> = T extends AnyClass
  ? ResultOf<T> extends { render: AnyFunction }
    ? string
    : never
  : true extends Renders<Awaited<ResultOf<T>>>
    ? string
    : never;

/** A fake of a target: some or all of its functions and data, under their own names, at any depth. */
export type Fake<T, Others = unknown, Whole = T> = T extends AnyClass
  ? FakeOfClass<T, Others> | TagName<T>
  : T extends AnyFunction
    ? Implementation<T> | TagName<T> | ([keyof T] extends [never] ? never : Parts<T, Others>)
    : T extends Callable
      ? Implementation<T> | Parts<T, Others>
      : T extends object
        ? [InstanceOf<T>] extends [never]
          ? FromDom<T> | DoubleOf<T> | Parts<T, Others>
          : FakeOfClass<T, Others> | Parts<T, Others>
        : Constant<T, Whole>;

/** A fake, in which a value may stand for a function that returns it. */
export type Replacement<T> = T extends AnyClass
  ? Fake<T>
  : T extends Callable
    ? | Implementation<T>
      | ResultOf<T>
      | Awaited<ResultOf<T>>
      | ([keyof T] extends [never] ? never : ReplacedParts<T>)
    : T extends object
      ? | FromDom<T>
        | DoubleOf<T>
        | ReplacedParts<T>
        | ([InstanceOf<T>] extends [never] ? never : FakeOfClass<T, unknown>)
      : Widened<T>;

type ReplacedParts<T> = { [K in keyof T]?: Replacement<T[K]> };

/** Pairs of a target and what replaces it. */
export type Replacements<Targets extends readonly unknown[]> = {
  [K in keyof Targets]: readonly [Targets[K], NoInfer<Replacement<Targets[K]>>];
};
