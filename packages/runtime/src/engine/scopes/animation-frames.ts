import { createView } from '../values/view';
import { contexts } from './context';
import type { Ownership } from './ownership';

type RequestFrame = (this: unknown, callback: unknown, ...rest: unknown[]) => unknown;

/**
 * Gives each animation frame to the work that asked for it. jsdom runs all the callbacks from one timer, which
 * belongs to whoever asked first. The result takes the place of the environment's own function. It leaves a fake or a
 * polyfill alone, so call it again later.
 */
export function frameFollower(global: { requestAnimationFrame?: unknown }, ownership: Ownership): () => void {
  const current = (): unknown => Object.getOwnPropertyDescriptor(global, 'requestAnimationFrame')?.value;
  const real = current() as RequestFrame | undefined;
  if (typeof real !== 'function') return () => {};
  const owned = createView(real, {
    apply(_, self, args: unknown[]) {
      const [callback, ...rest] = args;
      if (typeof callback !== 'function') return Reflect.apply(real, self, args);
      const context = ownership.context() ?? { file: ownership.tree.file };
      const inContext = function (this: unknown, ...time: unknown[]): unknown {
        return contexts.run(context, () => Reflect.apply(callback, this, time));
      };
      return real.call(self, inContext, ...rest);
    },
  });
  return () => {
    if (current() === real) global.requestAnimationFrame = owned;
  };
}
