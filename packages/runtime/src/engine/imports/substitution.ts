import { reloadedTarget } from '../messages/targets';
import { mirror } from '../targets/mirror';
import type { Slot } from '../targets/slots';
import { Carrier, realOf, standIns, views } from '../targets/stand-in-registry';
import {
  exportNames,
  isErrorClass,
  isFn,
  isHolder,
  isThenable,
  obtain,
  peek,
  read,
  UNSEEN,
  type Fn,
  type Holder,
  type Key,
} from '../values';
import type { World } from '../world';
import type { Site } from './compiled-module';
import type { Origin } from './modules';
import { rewired } from './rewiring';

/** How many modules deep a view looks for something mocked: a namespace, its `default`, then `promises`. */
const VIEW_DEPTH = 3;

const markedViews = new WeakMap<object, object>();

/** One look at what the current scope should get at a site. Most often that is the value itself. */
export class Substitution {
  /** Whether the answer may differ at the next use, other than by whether `callee` is taken over. */
  varies = false;
  /** The function that the site calls, if that is the one thing here that some scope mocks. */
  callee?: { slot: Slot; fn: Fn };

  constructor(
    private readonly world: World,
    private readonly site: Site,
  ) {}

  /** What to use in place of the binding's value. */
  of(value: unknown): unknown {
    const { kind, marked } = this.site.binding;
    if (kind !== 'promise') return this.follow(value, 0, undefined);
    this.varies = true;
    // A module that `import()` is still loading cannot be looked into, so the look waits for it.
    if (!isThenable(value) || !(marked || this.world.ownership.mocksAnything())) return value;
    return value.then((namespace) => this.viewIfMocked(namespace, [], true));
  }

  /** Walks the properties that the site reads. Where one is mocked, a carrier takes it to the point of use. */
  private follow(real: unknown, depth: number, holder: Holder | undefined): unknown {
    const { site } = this;
    const { path, role } = site;
    const origin = site.origin(depth);
    let value = this.replace(real, origin, depth);
    if (!isHolder(value)) return value;

    if (depth === path.length) {
      if (site.binding.marked && site.picks.length > 0 && !this.isModule(value, depth)) {
        return this.pinPicks(value);
      }
      if (isFn(value)) {
        return site.binding.marked && role !== 'call' ? this.pin(value, origin, holder, path.at(-1)) : value;
      }
      return role === 'target' ? value : this.viewIfMocked(value, path, site.isWholeModule(depth));
    }

    const key = path[depth];
    // A static method expects the real class as `this`. Only `send.mock` and its kind need the stand-in.
    if (value !== real && isFn(value) && key in realOf(value)) value = realOf(value);
    const object = value as Holder;
    const isModule = this.isModule(object, depth);
    const member = (isModule ? read : peek)(object, key);
    const presented = this.present(object, key, member);
    // An export may be reassigned, and in an import cycle it may not be set yet.
    this.varies ||=
      isModule && (member === UNSEEN || member === undefined || site.origin(depth + 1)?.mutable === true);
    if (member === UNSEEN) return object;

    const next = this.follow(presented, depth + 1, isModule ? undefined : object);
    // An ordinary object's method may be reassigned too.
    this.varies ||= !isModule && this.callee !== undefined;
    if (Object.is(next, member)) return object;
    if (!isFn(next) || standIns.has(next)) return new Carrier(object, key, next);
    // This function does not know to look behind a carrier for its `this`.
    return Object.create(object, { [key]: { value: next } });
  }

  private isModule(value: Holder, depth: number): boolean {
    return this.site.isWholeModule(depth) || this.world.sightings.isNamespace(value);
  }

  /** For `const { query } = db` from a marked import. */
  private pinPicks(value: Holder): Holder {
    const real = realOf(value);
    this.varies = true;
    return mirror(real, {
      get: (_, key) => {
        const member = real[key];
        return isFn(member) && typeof key === 'string' ? this.pin(member, undefined, real, key) : member;
      },
    });
  }

  /** Applies what scopes have set on one object's property, where no patch does that already. */
  private present(holder: Holder, key: Key, value: unknown): unknown {
    const member = this.world.slots.membersOf(holder)?.get(key);
    if (!member) return value;
    this.varies = true;
    return value === UNSEEN ? value : member.present(value);
  }

  /** Applies what scopes have set on one export: a rewiring, an override or a mock. */
  private replace(real: unknown, origin: Origin | undefined, depth: number): unknown {
    const { site, world } = this;
    const { ownership, rewiredFiles } = world;
    if (rewiredFiles.has(site.module.file) || (origin && rewiredFiles.has(origin.file))) {
      this.varies = true;
      const replacement = rewired(world, site, real, origin);
      if (replacement !== real) return replacement;
    }

    let value = real;
    if (origin?.overridden) {
      this.varies = true;
      value = ownership.overridden(origin, value);
    }
    if (origin?.mocked && origin.mocked.value !== real && world.modules.mayBeReloaded(origin)) {
      this.varies = true;
      this.refuseReloaded(real, origin);
    }
    if (!isFn(value)) return value;

    const { kind, names, passedOn } = site.binding;
    const isInternal = kind === 'own' && !passedOn && names.length + depth === 1;
    const fn = isInternal ? realOf(value) : value;
    if (standIns.has(fn)) return value;
    const slot = world.slots.find(fn, value === real || fn !== value ? origin : undefined);
    // A mocked export stays mocked when something else is put in its place, as a mocked method does.
    const displaced = value === real && !isInternal && !origin?.slot?.member ? origin?.slot : undefined;
    if (displaced && displaced !== slot) {
      this.varies = true;
      if (ownership.isTaken(displaced) && !(slot && ownership.isTaken(slot))) return displaced.standIn(fn);
    }
    if (!slot) return value;
    if (isInternal) {
      this.varies ||= slot.hasInternalCalls;
      return ownership.owner().fallbackOf(slot)?.internalCalls ? slot.standIn(fn) : fn;
    }
    if (site.role === 'call' && depth === site.path.length && depth < 2) this.callee = { slot, fn };
    else this.varies = true;
    return ownership.isTaken(slot) ? slot.standIn(fn) : fn;
  }

  /** A function's mock follows it through a reload, but a patch stays on the object that it was put on. */
  private refuseReloaded(copy: unknown, origin: Origin): void {
    const { site, world } = this;
    if (site.role === 'target' || site.binding.kind === 'own' || !isHolder(copy)) return;
    const owner = world.ownership.owner();
    const isMocked = ({ slot }: { slot?: Slot }): boolean => slot !== undefined && owner.covers(slot);
    const ownMembers = [copy, read(copy, 'prototype')].flatMap((each) => [
      ...(world.slots.membersOf(each)?.values() ?? []),
    ]);
    if (![...origin.mocked!.members].some(isMocked) || ownMembers.some(isMocked)) return;
    owner.raise(world.failure(reloadedTarget(origin.label)));
  }

  /** A marked import's function is always its stand-in, so that a reference kept now meets a later mock. */
  private pin(fn: Fn, origin: Origin | undefined, holder?: Holder, key?: string): Fn {
    const { slots } = this.world;
    this.varies = true;
    if (standIns.has(fn) || isErrorClass(fn)) return fn;
    return (holder && key ? slots.ofMethod(holder, key, fn) : slots.ofFunction(fn, origin)).standIn(fn);
  }

  /** A module that is passed around whole, or read by a computed name, is a view while any of it is mocked. */
  private viewIfMocked(value: unknown, path: string[], isWhole: boolean, depth = 1): unknown {
    const { site, world } = this;
    if (!isHolder(value) || isFn(value)) return value;
    const isModule = isWhole || world.sightings.isNamespace(value);
    const members = world.slots.membersOf(value);
    if (!isModule && !members) return value;
    this.varies = true;

    const show = (key: Key, member: unknown): unknown => {
      const presented = this.present(value, key, member);
      if (!isModule || typeof key !== 'string') return presented;
      const origin = site.locate([...path, key]);
      const shown = this.replace(presented, origin, path.length + 1);
      if (isFn(shown)) return site.binding.marked ? this.pin(shown, origin) : shown;
      return depth < VIEW_DEPTH ? this.viewIfMocked(shown, [...path, key], false, depth + 1) : shown;
    };
    const view = (): Holder => {
      const made = mirror(value, { get: (_, key) => show(key, value[key]) });
      views.set(made, value);
      return made;
    };

    if (site.binding.marked && isModule) return obtain(markedViews, value, view);
    if (!world.ownership.mocksAnything()) return value;
    const differs = (key: Key): boolean => {
      const member = read(value, key);
      return member !== UNSEEN && !Object.is(show(key, member), member);
    };
    return (isModule ? exportNames(value) : [...members!.keys()]).some(differs) ? view() : value;
  }
}
