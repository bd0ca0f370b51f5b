import { contexts } from './context';
import type { Ownership } from './ownership';

type RequestFrame = (this: unknown, callback: unknown, ...rest: unknown[]) => unknown;

/**
 * Gives each animation frame to the work that asked for it. jsdom runs all the callbacks from one timer, which
 * belongs to whoever asked first.
 */
export class AnimationFrames {
  private readonly global: { requestAnimationFrame?: RequestFrame };
  private readonly real: unknown;
  private owned?: RequestFrame;

  constructor(
    global: object,
    private readonly ownership: Ownership,
  ) {
    this.global = global;
    this.real = this.current();
  }

  /** Takes the place of the environment's own function. A fake or a polyfill is left alone, so ask again later. */
  follow(): void {
    if (typeof this.real !== 'function' || this.current() !== this.real) return;
    const { ownership } = this;
    this.global.requestAnimationFrame = this.owned ??= new Proxy(this.real as RequestFrame, {
      apply(real, self, args: unknown[]) {
        const [callback, ...rest] = args;
        if (typeof callback !== 'function') return Reflect.apply(real, self, args);
        const context = ownership.context() ?? { file: ownership.tree.file };
        const inContext = function (this: unknown, ...time: unknown[]): unknown {
          return contexts.run(context, () => Reflect.apply(callback, this, time));
        };
        return real.call(self, inContext, ...rest);
      },
    });
  }

  private current(): unknown {
    return Object.getOwnPropertyDescriptor(this.global, 'requestAnimationFrame')?.value;
  }
}
