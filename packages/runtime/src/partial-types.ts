import type {
  Annotated,
  AnyClass,
  Callable,
  Implementation,
  InstanceOf,
  ResultOf,
  Returning,
} from './signatures';

type Members<T> = { [K in keyof T]?: Part<T[K]> };

// Names that only the real thing is likely to have. They need no DOM library.
interface DomNode {
  DOCUMENT_NODE: number;
  compareDocumentPosition: unknown;
}
interface DomWindow {
  frameElement: unknown;
  cancelAnimationFrame: unknown;
}

/** Passes a real node or window at a glance. Its parts lead to all of the DOM, more than the compiler can compare. */
export type FromDom<T> = T extends DomNode ? DomNode : T extends DomWindow ? DomWindow : never;

// A function may give a part of its result. One with members of its own may be given by those alone.
type PartOfFunction<F> =
  Implementation<F, Part<Returning<ResultOf<F>>>> | ([keyof F] extends [never] ? never : Members<F>);

// A list may have names too, as the result of react-i18next's `useTranslation` does.
type PartOfList<T extends readonly unknown[]> = keyof T extends keyof unknown[] | `${number}`
  ? number extends T['length']
    ? readonly Part<T[number]>[]
    : Members<T>
  : Members<Omit<T, keyof unknown[]>>;

// The compiler infers `Set<unknown>` for a `new Set()` here. No other set takes anything, and `Annotated` keeps that
// parameter from a part's own `delete`.
type EmptySet<T> =
  T extends ReadonlySet<unknown>
    ? { [Symbol.toStringTag]: string; delete: ((item: unknown) => boolean) & Annotated<never[], boolean> }
    : never;

type PartOfEach<T> = T extends AnyClass
  ? T | Members<T>
  : T extends Callable
    ? PartOfFunction<T>
    : T extends readonly unknown[]
      ? PartOfList<T>
      : T extends PromiseLike<infer Value>
        ? PromiseLike<Part<Value>>
        : T extends object
          ? FromDom<T> | EmptySet<T> | Members<T>
          : T;

// The names that a union's objects share. A query's `{ isLoading, data }`, from two variables, fits no one of its states.
type Shared<Objects, Names extends keyof Objects = keyof Objects, One = Objects> = One extends unknown
  ? [Objects] extends [One]
    ? never
    : [Names] extends [never]
      ? never
      : { [K in Names]?: Part<Objects[K]> }
  : never;

/** Some of a `T`: any name may be left out, at any depth. */
export type Part<T> = unknown extends T
  ? T
  : PartOfEach<T> | Shared<Exclude<Extract<T, object>, Callable | readonly unknown[] | PromiseLike<unknown>>>;

type Item<T> = T extends readonly unknown[] ? (number extends T['length'] ? T[number] : never) : never;

// The fake of a class has its instances' names too, and a list has an item at any index.
type Named<T, K> = T extends unknown
  ? T[K & keyof T] | InstanceOf<T>[K & keyof InstanceOf<T>] | Item<T>
  : never;

// A fake's function has a signature of its own. A second one in its place would keep it from getting its types.
type Place<T, InFake> = T extends Callable ? (InFake extends true ? Pick<T, keyof T> : T) : T;

/**
 * Tells a `partial` inside a literal the type of its place in `T`. The compiler asks while `Target` is still being
 * inferred, and cannot see into a conditional type then. Once it is known this is `never`, so it accepts nothing.
 */
export type Places<T, Target = T, InFake = false, Pending = Target extends unknown ? never : unknown> = {
  [K in keyof Pending]: Place<Named<T, K>, InFake> | Places<NonNullable<Named<T, K>>, Target, InFake>;
};
