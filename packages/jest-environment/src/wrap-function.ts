import { types } from 'node:util';
import type { Step } from '../../runtime/build/engine';

/** A test's body, or a hook. */
export type TestFunction = (this: unknown, ...args: unknown[]) => unknown;

/** One run of a test's function. Nothing means that it runs as it would without Syringe. */
export type Start = () => Step | undefined;

/** Wraps a test or hook so that it runs in its scope. Jest must find the same `length`, `this` and kind. */
export function wrapFunction(fn: TestFunction, start: Start): TestFunction {
  const wrapper =
    types.isGeneratorFunction(fn) && !types.isAsyncFunction(fn)
      ? wrapGenerator(fn, start)
      : wrapPlain(fn, start);
  return Object.defineProperties(wrapper, {
    length: { value: fn.length },
    name: { value: fn.name },
    // Some reporters read a test's source.
    toString: { value: () => String(fn) },
  });
}

function wrapPlain(fn: TestFunction, start: Start): TestFunction {
  return function (...args) {
    const run = start();
    if (!run) return fn.apply(this, args);
    let pending = true;
    const done = (): void => {
      if (pending) run.done();
      pending = false;
    };

    const [callback] = args;
    const takesCallback = typeof callback === 'function';
    if (takesCallback) {
      args[0] = new Proxy(callback, {
        apply(target, self, reason) {
          done();
          return Reflect.apply(target, self, reason);
        },
      });
    }
    try {
      const result = run.enter(() => fn.apply(this, args));
      const then = (result as Partial<PromiseLike<unknown>> | undefined)?.then;
      if (types.isPromise(result)) result.then(done, done);
      // Any other thenable may start its work in `then`, as a query builder does, so it gets exactly one.
      else if (typeof then === 'function') {
        return new Promise(
          (resolve, reject) => void run.enter(() => then.call(result, resolve, reject)),
        ).finally(done);
      } else if (!takesCallback) done();
      return result;
    } catch (error) {
      done();
      throw error;
    }
  };
}

function wrapGenerator(fn: TestFunction, start: Start): TestFunction {
  return function* (...args) {
    const run = start();
    const steps = fn.apply(this, args) as Generator;
    if (!run) return yield* steps;
    try {
      // Jest resumes the generator from outside its scope, so every step enters anew.
      return yield* {
        [Symbol.iterator]: (): Iterator<unknown> => ({
          next: (value) => run.enter(() => steps.next(value)),
          throw: (error) => run.enter(() => steps.throw(error)),
          return: (value) => run.enter(() => steps.return(value)),
        }),
      };
    } finally {
      run.done();
    }
  };
}
