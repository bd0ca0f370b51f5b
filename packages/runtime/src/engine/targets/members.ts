import type { Spy } from '../calls/spy';
import { builtInPrototype, cannotPatch, fixedGlobal, unknownModule } from '../messages/targets';
import type { ImportedValues } from '../modules/imported-values';
import { isHandWritten } from '../modules/module-shapes';
import type { Origin, Origins } from '../modules/origins';
import type { ClientViews } from '../reach/client-views';
import type { ExportSpies } from '../reach/export-spies';
import type { Globals } from '../reach/globals';
import type { Overrides } from '../reach/overrides';
import { Patch } from '../reach/patch';
import type { Properties } from '../reach/properties';
import type { Reloads } from '../reach/reloads';
import { spyOf } from '../reach/stand-ins';
import { isFn, isPlain, isProxy, type Fn, type Key } from '../values/basics';
import { builtInName, isBuiltInPart } from '../values/built-ins';
import { doubles, realOf } from '../values/identity';
import { isPrototype } from '../values/kinds';
import { isUnlisted } from '../values/methods';
import { holderBehind } from '../values/properties';
import { nameOf, peekUnpatched } from '../values/read';
import type { Access, Bypass, Target, TargetFunction, TargetValue } from './target';

/** Finds the spy of a function that a target holds, and the way to reach that or any other property. */
export class Members {
  constructor(
    private readonly origins: Origins,
    private readonly imported: ImportedValues,
    private readonly spies: ExportSpies,
    private readonly properties: Properties,
    private readonly overrides: Overrides,
    private readonly clients: ClientViews,
    private readonly reloads: Reloads,
    private readonly globals: Globals,
  ) {}

  /** One function that a target holds. */
  of(target: Target, key: Key, found: Fn, label?: string): TargetFunction {
    const stub = spyOf(found);
    if (stub?.isStub) return { kind: 'function', spy: stub, path: [key], keepable: [] };
    const real = realOf(found);
    const isExport = target.isModule && Object.hasOwn(target.value, key);
    const spy = isExport ? this.spyOfExport(target, key, real) : this.spyOfMethod(target, key, real, label);
    const { patch, obstacle } = this.access(target, key);
    return {
      kind: 'function',
      spy,
      path: [key],
      patch,
      obstacle,
      keepable: patch ? [real] : [real, target.value],
    };
  }

  /** One property or export of a target, as a value to replace. */
  value(target: Target, key: Key, kind: TargetValue['kind']): TargetValue {
    const { value } = target;
    const origin = target.originOf(key);
    const property = this.properties.of(value, key);
    const access = this.access(target, key);
    const isLost = target.isModule && !origin && !access.patch && !builtInName(value);
    return {
      kind,
      path: [key],
      keys: origin ? [property, origin] : [property],
      spy: property.spy ?? this.spies.lastAt(origin),
      patch: access.patch,
      obstacle: isLost ? unknownModule(key) : access.obstacle,
      readInner: (real) => this.clients.read(value, key, real),
      bypass:
        kind === 'data'
          ? bypassOf(target, key, access, property.label)
          : target.isModule
            ? bypassOfProxy(target.read(key), origin)
            : undefined,
    };
  }

  /** The export that a proxy is, as a value to replace: the shim can show all of it, where a patch needs a name. */
  wholeProxy({ value, origin }: Target): TargetValue[] {
    if (!origin || !isProxy(value) || isFn(value) || doubles.has(value)) return [];
    return [{ kind: 'inner', path: [], keys: [origin], bypass: bypassOfProxy(value, origin) }];
  }

  /** What an override has put in one of a target's properties for the running work. */
  overridden({ value }: Target, key: Key): unknown {
    const property = this.properties.knownOf(value)?.get(key);
    const override = property && this.overrides.find(property);
    return override?.writes === 'own' ? override.read(() => undefined, value) : undefined;
  }

  /** How the reads of one of a target's properties can be reached. */
  private access(target: Target, key: Key): Access {
    const { value, isModule, isNamed } = target;
    // Leave these to the shim: a native namespace cannot be patched, a compiled ES module is read through sites, and
    // a built-in is shared with the runner.
    if (isModule && !isHandWritten(value)) return {};
    if (this.isSharedWithRunner(target)) {
      return isNamed && isPrototype(value) ? { obstacle: builtInPrototype(target.label) } : {};
    }
    if (Patch.fits(holderBehind(value, key), key)) return { patch: this.properties.of(value, key).patch };
    const isImported = isModule || !isNamed || this.imported.importOf(value) !== undefined;
    if (isImported && !isPrototype(value)) return {};
    if (value === this.globals.object) return { obstacle: fixedGlobal(key) };
    const isInherited =
      !Object.hasOwn(value, key) && isPrototype(Object.getPrototypeOf(value) ?? {}) && !isPlain(value);
    return {
      obstacle: cannotPatch(
        target.label,
        key,
        isInherited ? nameOf(Object.getPrototypeOf(value)) : undefined,
      ),
    };
  }

  /** A built-in's export is the runner's too. One that is also a global may be patched if the test names it. */
  private isSharedWithRunner({ value, isNamed }: Target): boolean {
    return isBuiltInPart(value) && !(isNamed && this.globals.includes(value));
  }

  private spyOfExport(module: Target, key: Key, real: Fn): Spy {
    const spy = this.spies.of(real, module.originOf(key), String(key));
    // A CommonJS module's exports are also an object that anyone may hold.
    if (isHandWritten(module.value)) this.properties.share(module.value, key, spy);
    return spy;
  }

  private spyOfMethod(target: Target, key: Key, real: Fn, label: string | undefined): Spy {
    const { value } = target;
    const spy = this.properties.spyOfMethod(value, key, real, label);
    const owner = isPrototype(value) && isFn(value.constructor) ? value.constructor : value;
    const ownerOrigin = target.origin ?? this.imported.originOf(owner);
    if (ownerOrigin) this.reloads.watch(ownerOrigin, owner, spy);

    const isProcess = value === this.globals.process;
    const origin = isProcess ? this.origins.locate('node:process', [String(key)]) : target.originOf(key);
    if (origin) this.spies.setAt(origin, spy);
    return spy;
  }
}

function bypassOf(target: Target, key: Key, { patch }: Access, label: string): Bypass {
  const origin = target.originOf(key);
  const real = target.isModule ? target.read(key) : peekUnpatched(target.value, key);
  return {
    label: target.isModule ? String(key) : label,
    keepable: patch || target.isModule ? [real] : [real, target.value],
    exports: origin ? [origin] : [],
    unpatched: patch ? undefined : (origin ?? target.origin),
  };
}

/** A proxy that lists its names has them patched, and needs no shim. */
function bypassOfProxy(proxy: unknown, origin: Origin | undefined): Bypass | undefined {
  return origin && isUnlisted(proxy)
    ? { label: origin.label, keepable: [proxy], exports: [], unpatched: origin }
    : undefined;
}
