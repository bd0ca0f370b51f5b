import type { Shape } from '@syringe/babel-plugin/shape';
import type { Holder, Key } from './basics';

const reals = new WeakMap<object, object>();
const patches = new WeakMap<object, () => PropertyDescriptor | undefined>();

/** Who asks a stub for a name: compiled code that spells it out, a verb, or any code at all. */
export type Reader = 'site' | 'verb' | 'anyone';

/** What is known of a stub, be it a function or an object. */
export interface StubFacts {
  /** What messages call it. */
  name: string;
  shape: Shape;
  /** Adds the stub under a name, if this reader gets one. */
  grow(key: Key, reader: Reader): void;
  /** Whether it belongs to a module that never loaded, and not to a double. */
  isUnloaded: boolean;
  /** Set where it takes the place of a module that never loaded. */
  file?: string;
  /** Set where it may stand for data that is not at hand. It throws the error for using it as such. */
  refuseAsData?(): never;
}

/** Every stub: doubles, the exports of modules that never load, and their parts. */
export const stubs = new WeakMap<object, StubFacts>();

/** Records that a stand-in or a view shows `real`, and gives it back. */
export function standFor<T extends object>(shown: T, real: object): T {
  reals.set(shown, real);
  return shown;
}

/** The real thing behind a stand-in or a view. Any other value, a stub too, is its own real thing. */
export function realOf<T>(value: T): T {
  return (reals.get(value as object) as T | undefined) ?? value;
}

/** Records that a getter is a patch's, and how to find the property under it. */
export function markAsPatch(getter: object, under: () => PropertyDescriptor | undefined): void {
  patches.set(getter, under);
}

/** Whether a property is the accessor of a patch. */
export function isPatch(descriptor: PropertyDescriptor | undefined): boolean {
  return descriptor?.get !== undefined && patches.has(descriptor.get);
}

/** An own property as it would be without a patch. */
export function unpatchedDescriptor(holder: Holder, key: Key): PropertyDescriptor | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  return isPatch(descriptor) ? patches.get(descriptor!.get!)!() : descriptor;
}

/** A view that lasts for one property read, as in `view.send(…)`. It is much cheaper than a proxy. */
export class PropertyView {
  [key: string]: unknown;
  readonly #holder: unknown;

  constructor(holder: unknown, key: string, value: unknown) {
    this.#holder = holder;
    this[key] = value;
  }

  /** The `this` that a call would have had without Syringe. */
  static receiver(self: unknown): unknown {
    if (self === undefined) return self;
    return self instanceof PropertyView ? self.#holder : realOf(self);
  }
}
