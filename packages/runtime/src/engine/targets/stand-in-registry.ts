import type { Fn } from '../values';
import type { Slot } from './slots';

/** Each stand-in function, with the slot that it calls and the function that it stands for. */
export const standIns = new WeakMap<object, { slot: Slot; real: Fn }>();

/** Each view of a module or object, with the thing that it shows. */
export const views = new WeakMap<object, object>();

/** Each double, with a way to add a stub to it if it takes any name. */
export const doubles = new WeakMap<object, { name: string; addStub?(key: string | symbol): void }>();

/** The real thing behind a stand-in or a view. Any other value, a stub too, is its own real thing. */
export function realOf<T>(value: T): T {
  const standIn = standIns.get(value as object);
  if (standIn) return standIn.slot.isStub ? value : (standIn.real as T);
  return (views.get(value as object) as T | undefined) ?? value;
}

/** Takes an object's place for one property read, as in `carrier.send(…)`. */
export class Carrier {
  [key: string]: unknown;
  readonly #holder: unknown;

  constructor(holder: unknown, key: string, value: unknown) {
    this.#holder = holder;
    this[key] = value;
  }

  /** The `this` that a call would have had without Syringe. */
  static receiver(self: unknown): unknown {
    if (self === undefined) return self;
    return self instanceof Carrier ? self.#holder : realOf(self);
  }
}
