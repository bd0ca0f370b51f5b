import { types } from 'node:util';
import type { Holder, Key } from '../values/basics';
import { isPatch, markAsPatch, realOf } from '../values/identity';

/** What a patch hides. */
export interface Layer {
  /** The property as it would be without the patch. Absent where it is inherited. */
  saved: PropertyDescriptor | undefined;
}

function inheritedDescriptor(holder: Holder, key: Key): PropertyDescriptor | undefined {
  const prototype: Holder | null = Object.getPrototypeOf(holder);
  if (!prototype) return undefined;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
  // Another patch takes an assignment like any writable property.
  return isPatch(descriptor) ? undefined : (descriptor ?? inheritedDescriptor(prototype, key));
}

/** Defines a property, or with no descriptor, deletes it. */
export function putBack(holder: Holder, key: Key, saved: PropertyDescriptor | undefined): void {
  if (saved) Reflect.defineProperty(holder, key, saved);
  else Reflect.deleteProperty(holder, key);
}

/**
 * Turns one property into an accessor for as long as some scope needs it. Each reader then gets what its
 * own scope should see, and an assignment (`jest.spyOn`, fake timers) lands underneath.
 */
export class Patch {
  /** Gives the layer to read or assign, where the running work has one of its own in place of the shared one. */
  own?: { read(): Layer | undefined; assign(): Layer | undefined };
  private holds = 0;
  /** How many layers have gone on and not come off. */
  private depth = 0;
  // Another tool may cover a layer and uncover it later, so each remembers for itself what it hid.
  private readonly layers = new WeakMap<object, Layer>();

  constructor(
    private readonly holder: Holder,
    private readonly key: Key,
    private readonly present: (real: unknown) => unknown,
    /** Where a patch waits that another tool has covered, and that therefore cannot come off yet. */
    private readonly covered: Set<Patch>,
    /** Offered each assignment first. Returns whether it has dealt with it. */
    private readonly absorb?: (value: unknown) => boolean,
  ) {}

  /** Whether the property can become an accessor. */
  static fits(holder: Holder, key: Key): boolean {
    const saved = Object.getOwnPropertyDescriptor(holder, key);
    if (!(saved?.configurable ?? Object.isExtensible(holder))) return false;
    if (!types.isProxy(holder) || isPatch(saved)) return true;
    // A proxy may accept a new property and go on answering as before. Only a trial tells.
    const probe = (): unknown => probe;
    try {
      Object.defineProperty(holder, key, { get: probe, configurable: true });
      return holder[key] === probe;
    } catch {
      return false;
    } finally {
      if (Object.getOwnPropertyDescriptor(holder, key)?.get === probe) putBack(holder, key, saved);
    }
  }

  /** Counts one more user. */
  acquire(): void {
    this.holds++;
    this.install();
  }

  /** Counts one user less, and restores the property after the last. */
  release(): void {
    this.holds--;
    this.restore();
  }

  /** Puts the accessor in place, also if something has displaced it. */
  install(): void {
    const { holder, key, present, absorb } = this;
    const layer: Layer = { saved: Object.getOwnPropertyDescriptor(holder, key) };
    if (this.holds === 0 || this.layerOf(layer.saved)) return;
    // A sandbox's global hands its accessors an inner object as `this`.
    const receiverOf = (self: unknown): object =>
      Object.prototype.isPrototypeOf.call(holder, self as object) ? (self as object) : holder;

    const layerTo = (use: 'read' | 'assign'): Layer => this.own?.[use]() ?? layer;

    function get(this: unknown): unknown {
      const { saved } = layerTo('read');
      if (!saved) return present(Reflect.get(Object.getPrototypeOf(holder) ?? {}, key, receiverOf(this)));
      return present(saved.get ? saved.get.call(receiverOf(this)) : saved.value);
    }

    function set(this: unknown, value: unknown): void {
      const receiver = receiverOf(this);
      const written = layerTo(receiver === holder ? 'assign' : 'read');
      const { saved } = written;
      const fresh = { value, writable: true, enumerable: true, configurable: true };
      const found = saved ?? inheritedDescriptor(holder, key);
      if (receiver === holder && absorb?.(value)) return;
      if (found?.set) found.set.call(receiver, value);
      else if (found && !found.writable) {
        throw new TypeError(`Cannot assign to read only property '${String(key)}'`);
      } else if (receiver !== holder) Object.defineProperty(receiver, key, fresh);
      // Whoever puts back what they read earlier means the real function, not its stand-in.
      else written.saved = { ...(saved ?? fresh), value: realOf(value) };
    }

    this.layers.set(get, layer);
    markAsPatch(get, () => layer.saved);
    this.depth++;
    Reflect.defineProperty(holder, key, {
      get,
      set,
      enumerable: layer.saved?.enumerable ?? !(key in holder),
      configurable: true,
    });
  }

  /** Takes the accessor off if nothing needs it. */
  restore(): void {
    const { holder, key } = this;
    this.covered.delete(this);
    if (this.holds > 0) return;
    const layer = this.layerOf(Object.getOwnPropertyDescriptor(holder, key));
    if (layer) {
      this.depth--;
      putBack(holder, key, layer.saved);
    }
    if (this.depth > 0 && Object.getOwnPropertyDescriptor(holder, key)?.get) this.covered.add(this);
  }

  /** Takes the accessor off, if it is on top. The result puts it back, over whatever the property is by then. */
  lift(): (() => void) | undefined {
    const { holder, key } = this;
    const accessor = Object.getOwnPropertyDescriptor(holder, key);
    const layer = this.layerOf(accessor);
    if (!layer) return undefined;
    putBack(holder, key, layer.saved);
    return () => {
      layer.saved = Object.getOwnPropertyDescriptor(holder, key);
      putBack(holder, key, accessor);
    };
  }

  private layerOf(descriptor: PropertyDescriptor | undefined): Layer | undefined {
    return descriptor?.get && this.layers.get(descriptor.get);
  }
}
