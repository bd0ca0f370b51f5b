import type { Holder, Key } from './basics';

const reals = new WeakMap<object, object>();
const patches = new WeakMap<object, () => PropertyDescriptor | undefined>();

/**
 * Every double. `addStub` is set where it accepts any name, and `file` where it replaces a module that never loaded.
 */
export const doubles = new WeakMap<object, { name: string; file?: string; addStub?(key: Key): void }>();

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
