import { AsyncLocalStorage } from 'node:async_hooks';
import { obtain } from '../values/obtain';
import type { Scope } from './scope';

/** Lends work to a scope for a while: to a block while its hook runs, or to a test by `allow`. */
export interface Allowance {
  to?: Scope;
}

const emitters = new WeakMap<object, Allowance>();

/** An emitter's allowance. Its `to` is the running test that has called `allow` on the emitter, if any. */
export function allowanceOf(emitter: object): Allowance {
  return obtain(emitters, emitter, () => ({}));
}

/** What follows a piece of work across `await`, timers and callbacks. */
export interface Context {
  /** The file scope of the test file that started the work. */
  file: Scope;
  /** The test that started the work. */
  owner?: Scope;
  allowance?: Allowance;
  /** What higher layers have attached, by `ContextValue`. */
  values?: ReadonlyMap<object, unknown>;
}

/** One for the process, not one for each file: on Node 20 every enabled storage slows every promise. */
export const contexts = new AsyncLocalStorage<Context>();

/** One kind of value that follows work. */
export class ContextValue<T> {
  /** The value in a context. */
  of(context: Context | undefined): T | undefined {
    return context?.values?.get(this) as T | undefined;
  }

  /** The change to a context that gives it a value. */
  set(context: Partial<Context> | undefined, value: T): Partial<Context> {
    return { values: new Map(context?.values).set(this, value) };
  }
}

/** The scope that a context names as the owner of its work, if any. */
export function declaredOwner(context: Context | undefined): Scope | undefined {
  return context && (context.owner ?? context.allowance?.to);
}
