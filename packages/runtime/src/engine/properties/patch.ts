import { isProxy, type Holder, type Key } from '../values/basics';
import { isPatch, markAsPatch, realOf, unpatchedDescriptor } from '../values/identity';
import { ownProperty, putBack } from '../values/properties';
import { read } from '../values/read';

/** Node's own `process.env` refuses accessors. A runner may have put a proxy in its place that takes them. */
const NATIVE_ENV = process.env;

/** What a patch hides. */
export interface Layer {
  /** The property as it would be without the patch. Absent where it is inherited. */
  saved: PropertyDescriptor | undefined;
}

/** Decides what each reader of a patched property gets. */
export interface PatchHandler {
  /** `real` reads the property as it would be without the patch, which may run a getter. */
  read(real: () => unknown, receiver: unknown): unknown;
  /** Offered each assignment first, with the value that is there. Says whether it has dealt with it. */
  write?(value: unknown, real: unknown): boolean;
  /** Whether a `delete` was meant for what the patch showed, so that the real property must come back. */
  survivesDelete?(): boolean;
}

/**
 * Turns one property into an accessor for as long as some scope needs it. Each reader then gets what its
 * own scope should see, and an assignment that the handler does not take lands underneath.
 */
export class Patch {
  /** Gives the layer to read or assign, where the running work has one of its own in place of the shared one. */
  own?: { read(): Layer | undefined; assign(): Layer | undefined };
  private holds = 0;
  /**
   * The layers that have gone on and not come off, by their getters. Another tool may cover one and uncover
   * it later.
   */
  private readonly layers = new Map<unknown, Layer>();

  constructor(
    private readonly holder: Holder,
    private readonly key: Key,
    private readonly handler: PatchHandler,
    /** Holds the patches that cannot be removed yet, because another tool has redefined the property over them. */
    private readonly covered: Set<Patch>,
  ) {}

  /** Whether the property can become an accessor. */
  static fits(holder: Holder, key: Key): boolean {
    const saved = ownProperty(holder, key);
    if (isPatch(saved)) return true;
    if (holder === NATIVE_ENV && !isProxy(holder)) return false;
    if (!(saved?.configurable ?? Object.isExtensible(holder))) return false;
    return !isProxy(holder) || heedsAccessor(holder, key, saved);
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

  /** Whether the accessor is on the object now. */
  isInPlace(): boolean {
    return this.layers.size > 0 && this.layers.has(ownProperty(this.holder, this.key)?.get);
  }

  /** Puts the accessor in place, also if something has displaced it. */
  install(): void {
    if (this.holds === 0) return;
    const { holder, key } = this;
    const found = this.undeleted(ownProperty(holder, key));
    if (this.layers.has(found?.get)) return;
    const layer: Layer = { saved: found };
    const accessor = this.accessorFor(layer);
    this.layers.set(accessor.get, layer);
    markAsPatch(accessor.get!, () => layer.saved);
    putBack(holder, key, {
      ...accessor,
      enumerable: found?.enumerable ?? !(key in holder),
      configurable: true,
    });
  }

  /**
   * Takes the accessor off if nothing needs it. On an object that has been frozen it stays, and shows the
   * real value.
   */
  restore(): void {
    const { holder, key, layers } = this;
    this.covered.delete(this);
    if (this.holds > 0) return;
    const found = ownProperty(holder, key);
    const layer = layers.get(found?.get);
    if (layer && !putBack(holder, key, layer.saved)) return;
    if (layer) layers.delete(found!.get);
    else if (!found && layers.size > 0) putBack(holder, key, this.undeleted(found));
    if (layers.size > 0 && ownProperty(holder, key)?.get) this.covered.add(this);
  }

  /** Takes the accessor off, if it is on top. The result puts it back, over whatever the property is by then. */
  lift(): (() => void) | undefined {
    const { holder, key } = this;
    const accessor = ownProperty(holder, key);
    const layer = this.layers.get(accessor?.get);
    if (!layer) return undefined;
    putBack(holder, key, layer.saved);
    return () => {
      layer.saved = ownProperty(holder, key);
      putBack(holder, key, accessor);
    };
  }

  /** Deletes the real property and leaves the accessor. Says whether the accessor was there. */
  deleteUnder(): boolean {
    const layer = this.layers.get(ownProperty(this.holder, this.key)?.get);
    if (layer) layer.saved = undefined;
    return layer !== undefined;
  }

  /** The property, or if it was deleted along with the accessor, what the accessor hid. */
  private undeleted(found: PropertyDescriptor | undefined): PropertyDescriptor | undefined {
    if (found || !this.handler.survivesDelete?.()) return found;
    const last = [...this.layers.values()].at(-1);
    this.layers.clear();
    return last?.saved;
  }

  private accessorFor(layer: Layer): PropertyDescriptor {
    const { holder } = this;
    // A sandbox's global hands its accessors an inner object as `this`.
    const receiverOf = (self: unknown): Holder =>
      self !== holder && Object.prototype.isPrototypeOf.call(holder, self as object)
        ? (self as Holder)
        : holder;
    const readOwn = (): unknown => this.readReal(layer, holder);
    const read = (receiver: Holder): unknown =>
      this.handler.read(receiver === holder ? readOwn : this.readReal.bind(this, layer, receiver), receiver);
    const write = (receiver: Holder, value: unknown): void => this.write(layer, receiver, value);
    return {
      get() {
        return read(receiverOf(this));
      },
      set(value) {
        write(receiverOf(this), value);
      },
    };
  }

  private readReal(layer: Layer, receiver: Holder): unknown {
    const { saved } = this.own?.read() ?? layer;
    if (!saved) return Reflect.get(Object.getPrototypeOf(this.holder) ?? {}, this.key, receiver);
    return saved.get ? saved.get.call(receiver) : saved.value;
  }

  private write(shared: Layer, receiver: Holder, value: unknown): void {
    const { holder, key } = this;
    const isOwn = receiver === holder;
    const layer = this.own?.[isOwn ? 'assign' : 'read']() ?? shared;
    const found = layer.saved ?? inheritedProperty(holder, key);
    const isAccessor = found !== undefined && !('value' in found);
    if ((isOwn || isAccessor) && this.handler.write?.(value, found?.value)) return;
    if (found?.set) return found.set.call(receiver, value);
    if ((found && !found.writable) || (isOwn && Object.isFrozen(holder))) {
      throw new TypeError(`Cannot assign to read only property '${String(key)}'`);
    }
    const fresh = { value, writable: true, enumerable: true, configurable: true };
    // Code that assigns back a stand-in which it read earlier is restoring the real function.
    if (isOwn) layer.saved = { ...(layer.saved ?? fresh), value: realOf(value) };
    else Object.defineProperty(receiver, key, fresh);
  }
}

function inheritedProperty(holder: Holder, key: Key): PropertyDescriptor | undefined {
  const prototype: Holder | null = Object.getPrototypeOf(holder);
  if (!prototype) return undefined;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
  if (!isPatch(descriptor)) return descriptor ?? inheritedProperty(prototype, key);
  // Another patch takes an assignment like any writable property, unless it lies over an accessor.
  return unpatchedDescriptor(prototype, key)?.set ? descriptor : undefined;
}

/** A proxy may accept a new property and go on answering as before. Only a trial tells. */
function heedsAccessor(proxy: Holder, key: Key, saved: PropertyDescriptor | undefined): boolean {
  const probe = (): unknown => probe;
  try {
    Object.defineProperty(proxy, key, { get: probe, configurable: true });
  } catch {
    return false;
  }
  const heeds = read(proxy, key) === probe;
  putBack(proxy, key, saved);
  return heeds;
}
