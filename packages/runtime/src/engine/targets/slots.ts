import type { Signature } from '../../../../babel-plugin/build/protocol';
import { types } from 'node:util';
import type { Origin } from '../imports/modules';
import { Leftovers } from '../scopes/leftovers';
import type { Route, Scope } from '../scopes/scope';
import {
  isClass,
  isFn,
  isPrototype,
  nameOf,
  obtain,
  read,
  sourceOf,
  type Fn,
  type Holder,
  type Key,
} from '../values';
import type { World } from '../world';
import { Patch } from './patch';
import { createStandIn } from './stand-in';
import { realOf } from './stand-in-registry';

/** One function that scopes can take over: an import, one object's method, or a stub. */
export class Slot {
  /** A stub has no real function behind it, and is recorded in every scope. */
  isStub = false;
  /** The method that this is, unless the function is known by its identity. */
  member?: Member;
  origin?: Origin;
  /** The exact number of arguments, where a behaviour states it. */
  arity?: number;
  /** React passes a component a second argument that means nothing. */
  component?: 'maybe' | 'surely';
  describe: () => Signature | undefined = () => undefined;
  /** Whether any scope has mocked it with `internalCalls`. */
  hasInternalCalls = false;
  /** The route of the scope that asked last. */
  route?: Route;
  private async?: boolean;
  private readonly standIns = new WeakMap<Fn, Fn>();

  constructor(
    private readonly world: World,
    readonly label: string,
    public real: Fn,
  ) {
    if (/^[A-Z]\w*$/.test(label) && !isClass(real)) this.component = 'maybe';
  }

  /** The one stand-in for `real`, which differs from the first after a reload or an assignment. */
  standIn(real: Fn): Fn {
    return (
      this.standIns.get(real) ?? obtain(this.standIns, real, () => createStandIn(this.world, this, real))
    );
  }

  /** Follows a method that has been reassigned since it was last mocked. */
  refresh(real: Fn): void {
    if (real === this.real) return;
    this.real = real;
    this.async = undefined;
    this.describe = () => undefined;
  }

  /** Whether the function was written `async`, whatever it was compiled to. */
  isAsync(): boolean {
    return (this.async ??=
      (types.isAsyncFunction(this.real) && !types.isGeneratorFunction(this.real)) ||
      this.describe()?.async === true);
  }
}

/** One property of one object that some scope has mocked or overridden. */
export class Member {
  slot?: Slot;
  overridden = false;
  readonly patch: Patch;

  constructor(
    private readonly world: World,
    readonly holder: Holder,
    readonly key: Key,
    readonly label: string,
  ) {
    this.patch = new Patch(
      holder,
      key,
      (real) => this.present(real),
      world.slots.covered,
      (value) => this.absorb(value),
    );
  }

  /** What a scope writes to a property that it has overridden is as much its own as the override. */
  private absorb(value: unknown): boolean {
    const owner = this.overridden ? this.world.ownership.owner() : undefined;
    if (!owner?.overrider(this)) return false;
    owner.overrides.set(this, value);
    return true;
  }

  /** What the current scope sees in place of the property's real value. */
  present(real: unknown): unknown {
    const { ownership } = this.world;
    const value = this.overridden ? ownership.overridden(this, real) : real;
    return this.slot && isFn(value) && ownership.isTaken(this.slot)
      ? this.slot.standIn(realOf(value))
      : value;
  }
}

/** All the slots of one test file. Nothing here keeps a target alive. */
export class Slots {
  /** Patches that wait for another tool to uncover them. */
  readonly covered = new Set<Patch>();
  readonly leftovers: Leftovers;
  private readonly functions = new WeakMap<object, Slot>();
  private readonly members = new WeakMap<object, Map<Key, Member>>();
  private readonly globals = new WeakMap<object, boolean>();

  constructor(private readonly world: World) {
    this.leftovers = new Leftovers(world.ownership);
  }

  /** The slot of an imported function, if it has one. A reloaded copy shares the slot of the first. */
  find(fn: Fn, origin: Origin | undefined): Slot | undefined {
    const known = this.functions.get(fn);
    if (known || !origin?.slot) return known;
    // A method of a module's exports, imported by name, is that object's and no other's.
    if (origin.slot.member) return origin.slot.real === fn ? origin.slot : undefined;
    if (!this.world.modules.mayBeReloaded(origin) || sourceOf(origin.slot.real) !== sourceOf(fn)) {
      return undefined;
    }
    this.functions.set(fn, origin.slot);
    return origin.slot;
  }

  /** The slot of an imported function. */
  ofFunction(fn: Fn, origin: Origin | undefined, name = nameOf(fn)): Slot {
    const known = this.find(fn, origin);
    // An export that this scope has mocked stays one target, whatever has been put in its place since.
    const owner = this.world.ownership.owner();
    let slot = [known, origin?.slot].find((each) => each && owner.covers(each)) ?? known;
    if (!slot) {
      const label = name === 'default' || name === '' ? nameOf(fn) || origin?.label : name;
      const made = (slot = new Slot(this.world, label ?? 'the function', fn));
      made.describe = () => this.world.modules.signatureOf(fn, made.origin);
      this.functions.set(fn, made);
    }
    slot.origin ??= origin;
    if (origin) origin.slot = slot;
    return slot;
  }

  /** The members of an object that are known so far. */
  membersOf(holder: unknown): Map<Key, Member> | undefined {
    return this.members.get(holder as object);
  }

  /** One property of one object. */
  member(holder: Holder, key: Key): Member {
    return obtain(
      obtain(this.members, holder, () => new Map()),
      key,
      () => {
        const owner = holder === this.world.host.global ? '' : `${this.nameOfHolder(holder)}.`;
        return new Member(this.world, holder, key, owner + String(key));
      },
    );
  }

  /** The slot of one object's method. */
  ofMethod(holder: Holder, key: Key, real: Fn, label?: string): Slot {
    const member = this.member(holder, key);
    if (!member.slot) {
      member.slot = new Slot(this.world, label ?? member.label, real);
      member.slot.member = member;
      member.slot.describe = () =>
        this.world.modules.signatureOfMethod(holder, key, this.world.sightings.originOf(holder));
    }
    member.slot.refresh(real);
    return member.slot;
  }

  /** The slot of the prototype's method that an instance's method hides, if the scope has taken that over too. */
  inherited(owner: Scope, { member, real }: Slot): Slot | undefined {
    for (
      let each = member && Object.getPrototypeOf(member.holder);
      each;
      each = Object.getPrototypeOf(each)
    ) {
      const slot = this.membersOf(each)?.get(member!.key)?.slot;
      if (slot?.real === real && owner.covers(slot)) return slot;
    }
    return undefined;
  }

  /** A recorded function with nothing behind it. `model` gives it its parameters, but never runs. */
  stub(label: string, model?: Fn, describe?: Slot['describe']): Fn {
    const slot = new Slot(this.world, label, model ?? ((..._args) => undefined));
    slot.isStub = true;
    if (describe) slot.describe = describe;
    const shell = Object.defineProperty(function () {}, 'name', { value: label });
    return slot.standIn(Object.setPrototypeOf(shell, Object.getPrototypeOf(this.world.realm.Object)));
  }

  /** Whether a function is a global, or a method of one. */
  isGlobal({ member }: Slot): boolean {
    return member !== undefined && this.isGlobalObject(member.holder);
  }

  /** Whether an object is the global object, a global, or the prototype of a global class. */
  isGlobalObject(holder: Holder): boolean {
    return obtain(
      this.globals,
      holder,
      () => holder === this.world.host.global || this.globalName(holder) !== undefined,
    );
  }

  /** What messages call an object. */
  nameOfHolder(holder: Holder): string {
    if (isFn(holder)) return nameOf(holder) || 'function';
    const kind = nameOf(holder);
    if (isPrototype(holder)) return `${kind}.prototype`;
    const tag = read(holder, Symbol.toStringTag);
    return (
      this.world.sightings.originOf(holder)?.label ??
      (kind !== '' && kind !== 'Object'
        ? kind[0].toLowerCase() + kind.slice(1)
        : typeof tag === 'string'
          ? tag
          : 'object')
    );
  }

  private globalName(holder: Holder): string | undefined {
    const global = this.world.host.global as unknown as Holder;
    const wanted = isPrototype(holder) ? holder.constructor : holder;
    // Many globals load on first use, so only the likely ones among those are read.
    const likely = new Set([nameOf(holder), nameOf(holder).toLowerCase()]);
    return this.world.ownership.unmocked(() =>
      Object.getOwnPropertyNames(global).find(
        (name) =>
          (likely.has(name) ? read(global, name) : Object.getOwnPropertyDescriptor(global, name)?.value) ===
          wanted,
      ),
    );
  }
}
