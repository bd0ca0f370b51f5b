import type { Spy } from '../calls/spy';
import { builtInPrototype, cannotPatch } from '../messages/targets';
import type { ImportedValues } from '../modules/imported-values';
import { isHandWritten } from '../modules/module-shapes';
import type { Origins } from '../modules/origins';
import type { ExportSpies } from '../reach/export-spies';
import type { Globals } from '../reach/globals';
import { Patch } from '../reach/patch';
import type { Properties } from '../reach/properties';
import type { Reloads } from '../reach/reloads';
import { spyOf } from '../reach/stand-ins';
import { isFn, type Fn, type Key } from '../values/basics';
import { isBuiltInPart } from '../values/built-ins';
import { realOf } from '../values/identity';
import { isPrototype } from '../values/kinds';
import { nameOf } from '../values/read';
import type { Access, Target, TargetFunction } from './target';

/** Finds the spy of a function that a target holds, and the way to reach it. */
export class Members {
  constructor(
    private readonly origins: Origins,
    private readonly imported: ImportedValues,
    private readonly spies: ExportSpies,
    private readonly properties: Properties,
    private readonly reloads: Reloads,
    private readonly globals: Globals,
  ) {}

  /** One function that a target holds. */
  of(target: Target, key: Key, found: Fn, label?: string): TargetFunction {
    const stub = spyOf(found);
    if (stub?.isStub) return { spy: stub, path: [key], keepable: [] };
    const real = realOf(found);
    const isExport = target.isModule && Object.hasOwn(target.value, key);
    const spy = isExport ? this.spyOfExport(target, key, real) : this.spyOfMethod(target, key, real, label);
    const access = this.access(target, key);
    return { spy, path: [key], ...access, keepable: access.patch ? [real] : [real, target.value] };
  }

  /** How the reads of one of a target's properties can be reached. */
  access(target: Target, key: Key): Access {
    const { value, isModule, isNamed, label } = target;
    // An ES namespace cannot be patched, a compiled one need not be, and a built-in must not be.
    if (isModule && !isHandWritten(value)) return {};
    if (this.isSharedWithRunner(target)) {
      return isNamed && isPrototype(value) ? { obstacle: builtInPrototype(label) } : {};
    }
    if (Patch.fits(value, key)) return { patch: this.properties.of(value, key).patch };
    const isImported = isModule || !isNamed || this.imported.importOf(value) !== undefined;
    if (isImported && !isPrototype(value)) return {};
    const base = Object.hasOwn(value, key) ? undefined : nameOf(Object.getPrototypeOf(value));
    return { obstacle: cannotPatch(label, key, base) };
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

    const isProcess = value === this.globals.read('process');
    const origin = isProcess ? this.origins.locate('node:process', [String(key)]) : target.originOf(key);
    if (origin) this.spies.exportMethod(origin, spy);
    return spy;
  }
}
