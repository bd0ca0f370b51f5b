import { types } from 'node:util';
import { isArray, isFn, isHolder, isPlain, isProxy, type Fn, type Holder, type Key } from '../values/basics';
import { usesImports } from '../values/function-text';
import { realOf, standFor, stubs } from '../values/identity';
import { membersOf, NESTING } from '../values/methods';
import { obtain } from '../values/obtain';
import { lineage, peek } from '../values/read';
import { createView } from '../values/view';

const fakes = new WeakSet<object>();

/** Notes a fake, or a fake's answer: it holds none of the subject's code, and keeps its identity on the way out. */
export function fromFake<T>(value: T): T {
  if (isHolder(value)) fakes.add(value);
  return value;
}

/**
 * Makes views of a module, function or object that run its code through `inside`, as `rewire` needs. Whatever that
 * code returns and that can run later (a closure, an instance, a generator) gets such a view too.
 */
export class RewiredViews {
  private readonly views = new WeakMap<object, object>();

  constructor(
    private readonly inside: <Result>(work: () => Result) => Result,
    /** Whether a class is one of the rewired module's. Only a top-level class is known. */
    private readonly isOwnClass: (value: unknown) => boolean | undefined,
  ) {}

  /** The one view of a value. */
  show<T extends object>(real: T): T {
    return obtain(this.views, real, () => standFor(this.createView(real as Fn & Holder), real)) as T;
  }

  private createView(real: Fn & Holder): object {
    const { inside } = this;
    return createView(real, {
      apply: (_, self, args) =>
        this.handOut(
          inside(() => Reflect.apply(real, realOf(self), args)),
          args,
        ),
      construct: (_, args, newTarget) =>
        this.show(inside(() => Reflect.construct(real, args, realOf(newTarget)))),
      set: (_, key, value) => inside(() => Reflect.set(real, key, value)),
      get: (_, key) => {
        const value = inside(() => real[key]);
        return isMachinery(real, key) || types.isPromise(value) ? value : this.handOut(value, []);
      },
    });
  }

  private handOut(value: unknown, given: unknown[]): unknown {
    if (types.isPromise(value)) return value.then((result) => this.handOut(result, given));
    return isHolder(value) && !given.includes(value) && this.holdsCode(value) ? this.show(value) : value;
  }

  private holdsCode(value: unknown, depth = NESTING + 1): boolean {
    if (!isHolder(value) || depth === 0) return false;
    if (fakes.has(value) || stubs.has(value) || isProxy(value)) return false;
    if (isFn(value) || types.isGeneratorObject(value)) return true;
    if (isPlain(value) || isArray(value)) {
      return Object.keys(value).some((key) => this.holdsCode(peek(value, key), depth - 1));
    }
    if (types.isMapIterator(value) || types.isSetIterator(value)) return depth === NESTING + 1;
    if (types.isMap(value) || types.isSet(value)) {
      return [...(value as Set<unknown>).values()].some((each) => this.holdsCode(each, depth - 1));
    }
    // A class that is declared inside a function is known only by its text.
    return lineage(value).some(
      (each) => this.isOwnClass(peek(each, 'constructor')) ?? [...membersOf(each).values()].some(usesImports),
    );
  }
}

/** Whether a property is part of the language's workings, and not of the module's. */
function isMachinery(holder: Holder, key: Key): boolean {
  if (isArray(holder) && !Object.hasOwn(holder, key)) return true;
  return key === 'prototype' || key === 'constructor' || key === Symbol.hasInstance;
}
