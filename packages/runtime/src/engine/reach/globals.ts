import type { Ownership } from '../scopes/ownership';
import type { Holder } from '../values/basics';
import { isPrototype } from '../values/kinds';
import { obtain } from '../values/obtain';
import { nameOf, read } from '../values/read';

/** Recognises the sandbox's globals, which the runner and every library share with the test. */
export class Globals {
  readonly object: Holder;
  /** The sandbox's own `process`. */
  readonly process: unknown;
  private readonly known = new WeakMap<object, boolean>();

  constructor(
    global: typeof globalThis,
    private readonly ownership: Ownership,
  ) {
    this.object = global as unknown as Holder;
    this.process = global.process;
  }

  /** The real value of a global. */
  read(name: string): unknown {
    return this.ownership.unmocked(() => read(this.object, name));
  }

  /** Whether an object is the global object, a global, or the prototype of a global class. */
  includes(holder: Holder): boolean {
    return obtain(this.known, holder, () => holder === this.object || this.hasGlobalFor(holder));
  }

  private hasGlobalFor(holder: Holder): boolean {
    const wanted = isPrototype(holder) ? holder.constructor : holder;
    // Many globals load on first use, so only the likely ones among those are read.
    const likely = new Set([nameOf(holder), nameOf(holder).toLowerCase()]);
    const valueOf = (name: string): unknown =>
      likely.has(name) ? this.read(name) : Object.getOwnPropertyDescriptor(this.object, name)?.value;
    return Object.getOwnPropertyNames(this.object).some((name) => valueOf(name) === wanted);
  }
}
