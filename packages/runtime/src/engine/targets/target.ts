import { types } from 'node:util';
import { builtInName, isBuiltInPart, noteBuiltInPart } from '../imports/built-ins';
import type { Origin } from '../imports/modules';
import * as say from '../messages/targets';
import {
  exportNames,
  isClass,
  isData,
  isErrorClass,
  isFn,
  isHolder,
  isNativeClass,
  isPrototype,
  lineage,
  isPlain,
  nameOf,
  peek,
  read,
  type Fn,
  type Holder,
  type Key,
} from '../values';
import type { World } from '../world';
import { holdsMethods, methodNames, NESTING } from './methods';
import { Patch } from './patch';
import type { Member, Slot } from './slots';
import { doubles, realOf, standIns } from './stand-in-registry';

/** One function of a target, with what it takes to reach it. Finding entries changes nothing that a test sees. */
export interface Entry {
  slot: Slot;
  /** The names that lead to it from the target. */
  path: Key[];
  /** Absent where the shim alone reaches the function. */
  patch?: Patch;
  /** The values that compiled code may have kept at load time, out of the shim's reach. */
  keepable: object[];
}

/** The verbs that take nothing over, and so need no way to reach a function. */
const READERS = new Set(['wasCalled', 'clear', 'explain', 'double']);

/** Whatever a verb is pointed at: a module, a function, a class or an object. */
export class Target {
  readonly value: Holder;
  /** The export that it is, or the module. */
  readonly origin?: Origin;
  readonly isModule: boolean;
  /** An ES namespace cannot be patched, a compiled one need not be, and a built-in must not be. */
  private readonly isHandWritten: boolean;

  constructor(
    private readonly world: World,
    private readonly verb: string,
    private readonly given: unknown,
    /** Whether the test named it, as opposed to a module that exports it. */
    private readonly direct = true,
    origin?: Origin,
  ) {
    if (!isHolder(given) || types.isPromise(given)) throw world.misuse(say.notATarget(verb, given));
    const real = realOf(given);
    const mayBeModule =
      !doubles.has(real) && !standIns.has(real) && (direct || world.sightings.isNamespace(real));
    const module = mayBeModule ? world.sightings.moduleOf(real) : undefined;
    this.value = module?.exports ?? real;
    this.isModule = module !== undefined;
    this.origin = module ? world.modules.locate(module.file, []) : (origin ?? world.sightings.originOf(real));
    this.isHandWritten =
      this.isModule &&
      !types.isModuleNamespaceObject(this.value) &&
      peek(this.value, '__esModule') !== true &&
      !builtInName(this.value);
    if (this.isModule) this.requirePlugin();
  }

  /** What messages call it. */
  get label(): string {
    if (this.isModule) return this.origin ? `the module ${this.origin.label}` : 'the module';
    return doubles.get(this.value)?.name ?? this.world.slots.nameOfHolder(this.value);
  }

  /** The names of all its exports or properties. */
  keys(): string[] {
    return this.isModule ? exportNames(this.value) : lineage(this.value).flatMap(Object.getOwnPropertyNames);
  }

  /** The names of its functions. */
  names(): string[] {
    const exported = this.isModule ? exportNames(this.value).filter((name) => isFn(this.read(name))) : [];
    return [
      ...new Set([...exported, ...(this.isModule && !this.isHandWritten ? [] : methodNames(this.value))]),
    ];
  }

  /** The real value of one of its properties. */
  read(key: Key): unknown {
    return this.world.ownership.unmocked(() => read(this.value, key));
  }

  /** Where one of its exports is declared. */
  originOf(key: Key): Origin | undefined {
    return this.isModule && typeof key === 'string'
      ? this.world.modules.locate(this.origin?.file, [key])
      : undefined;
  }

  /** The target itself, as a function. */
  itself(): Entry {
    const { world, value } = this;
    const component = this.component(value, this.origin?.label);
    if (component) return component;
    if (!isFn(value)) throw world.misuse(say.nameMissing(this.verb, this.label, this.names()));

    const known = standIns.get(this.given as object)?.slot;
    if (known?.isStub) return { slot: known, path: [], keepable: [] };
    const sighting = this.direct && !this.isModule ? world.sightings.of(value) : undefined;
    const global = world.host.global as unknown as Holder;
    const isGlobal =
      !sighting && !this.origin && world.ownership.unmocked(() => read(global, value.name)) === value;
    const method =
      known?.member ?? sighting?.method ?? (isGlobal ? { holder: global, key: value.name } : undefined);
    if (method) return { ...new Target(world, this.verb, method.holder).named(method.key), path: [] };

    this.requirePlugin();
    const origin = this.isModule
      ? this.originOf('default')
      : (this.origin ?? known?.origin ?? world.sightings.exporterOf(value));
    if (!origin && !sighting && !known && this.direct && !this.isModule) {
      throw world.misuse(say.notImported(this.verb, value));
    }
    const slot = known ?? world.slots.ofFunction(value, origin, origin?.name);
    return { slot, path: [], keepable: [value] };
  }

  /** One of its functions, by name. */
  named(key: unknown): Entry {
    if (typeof key !== 'string' && typeof key !== 'symbol') {
      throw this.world.misuse(say.notAName(this.verb, key));
    }
    // Under `import * as ns`, a CommonJS module is its own default export.
    if (key === 'default' && this.isModule && isFn(this.value) && !(key in this.value)) return this.itself();
    doubles.get(this.value)?.addStub?.(key);
    const value = this.read(key);
    const entry = isFn(value) ? this.entry(key, value) : this.component(value, String(key));
    if (entry) return { ...entry, path: [key] };
    if (key in this.value) throw this.world.misuse(say.notAFunction(this.label, key, value));
    throw this.world.misuse(this.unknownName(key));
  }

  /** All that `mock` covers. */
  entries(nested = false, depth = 0): Entry[] {
    const { value } = this;
    const found: Entry[] = [];
    const add = (path: Key[], entries: Entry[]): void => {
      for (const entry of entries) found.push({ ...entry, path: [...path, ...entry.path] });
    };

    if (isFn(value) || this.component(value, this.origin?.label)) found.push(this.itself());
    if (!isFn(value) && found.length > 0) return found;
    if (isClass(value)) add(['prototype'], this.part(value.prototype as Holder, this.origin).entries(true));
    if (builtInName(value) && isFn(value)) noteBuiltInPart(value);

    const exported = new Set(this.isModule ? exportNames(value) : []);
    for (const key of exported) {
      const member = this.read(key);
      if (isData(member) || isErrorClass(member) || member === value) continue;
      // Passing on `globalThis` or `Map` does not make it the module's: Jest's own code needs those.
      if (member === this.world.host.global || (isNativeClass(member) && !builtInName(value))) continue;
      if (builtInName(value)) noteBuiltInPart(member as Holder);
      if (isFn(member)) add([], [this.entry(key, member)]);
      if (nested && !isFn(member)) continue;
      const inner = this.part(member as Holder, this.originOf(key)).entries(true, NESTING);
      add([key], isFn(member) ? inner.slice(1) : inner);
    }
    if (!this.isModule || this.isHandWritten) {
      for (const key of methodNames(value)) {
        if (!exported.has(key)) found.push(this.entry(key, this.read(key) as Fn));
      }
    }
    for (const key of depth > 0 && isPlain(value) ? Object.keys(value) : []) {
      const member = peek(value, key);
      if (holdsMethods(member, depth)) add([key], this.part(member, undefined).entries(true, depth - 1));
    }
    return found;
  }

  /** The patch for one of its properties, or nothing where only the shim can reach that. */
  patchFor(member: Member): Patch | undefined {
    const { world, value } = this;
    if (this.isModule && !this.isHandWritten) return undefined;
    const isShared = isBuiltInPart(value) && !(this.direct && world.slots.isGlobalObject(value));
    if (!isShared && Patch.fits(value, member.key)) return member.patch;
    if (isShared && !(isPrototype(value) && this.direct)) return undefined;
    if (READERS.has(this.verb)) return undefined;
    if (!isPrototype(value) && (this.isModule || !this.direct || world.sightings.of(value))) return undefined;
    throw world.misuse(
      isShared
        ? say.builtInPrototype(this.label)
        : say.cannotPatch(
            this.label,
            member.key,
            Object.hasOwn(value, member.key) ? undefined : nameOf(Object.getPrototypeOf(value)),
          ),
    );
  }

  /** The message for a name that the target lacks. */
  unknownName(key: Key, names = this.names()): string {
    const { value, world } = this;
    const owner = isFn(value) ? value : peek(value, 'constructor');
    const isField =
      typeof key === 'string' && world.modules.classOf(owner)?.facts.fields.includes(key) === true;
    const isInstanceMethod = isFn(value) && isFn(read((value.prototype as Holder | undefined) ?? {}, key));
    if (isField || isInstanceMethod) return say.unknownName(this.label, key, isField ? 'field' : 'method');
    if (value === (world.host.global as object)) return say.unknownName('the global object', key, 'global');
    return say.unknownName(this.label, key, isFn(value) && names.length === 0 ? 'argument' : names);
  }

  private part(value: Holder, origin: Origin | undefined): Target {
    return new Target(this.world, this.verb, value, false, origin);
  }

  private entry(key: Key, found: Fn, label?: string): Entry {
    const { world, value, origin } = this;
    const stub = standIns.get(found)?.slot;
    if (stub?.isStub) return { slot: stub, path: [key], keepable: [] };
    const real = realOf(found);

    if (this.isModule && Object.hasOwn(value, key)) {
      const slot = world.slots.ofFunction(real, this.originOf(key), String(key));
      // A CommonJS module's exports are also an object that anyone may hold.
      const member = this.isHandWritten ? world.slots.member(value, key) : undefined;
      if (member) member.slot = slot;
      const patch = member && this.patchFor(member);
      return { slot, path: [key], patch, keepable: patch ? [real] : [real, value] };
    }

    const slot = world.slots.ofMethod(value, key, real, label);
    const patch = this.patchFor(slot.member!);
    this.watchForReload(slot.member!, origin);
    const isProcess = value === (world.host.global.process as object);
    const exported = isProcess ? world.modules.locate('node:process', [String(key)]) : this.originOf(key);
    if (exported) exported.slot = slot;
    return { slot, path: [key], patch, keepable: patch ? [real] : [real, value] };
  }

  private watchForReload(member: Member, origin: Origin | undefined): void {
    const { value, world } = this;
    const exported = isPrototype(value) && isFn(value.constructor) ? value.constructor : value;
    const at = origin ?? world.sightings.originOf(exported);
    if (!at) return;
    if (at.mocked?.value !== exported) at.mocked = { value: exported, members: new Set() };
    at.mocked.members.add(member);
  }

  /** `memo()` and `forwardRef()` give an object, from which React takes the function to call. */
  private component(value: unknown, label: string | undefined): Entry | undefined {
    if (!isPlain(value) || typeof peek(value, '$$typeof') !== 'symbol') return undefined;
    const wrapper = this.part(value, undefined);
    const key = 'render' in value ? 'render' : 'type';
    if (key === 'type' && !('compare' in value)) return undefined;
    const inner = wrapper.read(key);
    if (!isFn(inner)) return this.component(inner, label);
    const entry = wrapper.entry(key, inner, label);
    entry.slot.component = 'surely';
    return { ...entry, path: [], keepable: [] };
  }

  private requirePlugin(): void {
    if (this.world.modules.compiled.size === 0) throw this.world.misuse(say.missingPlugin());
  }
}
