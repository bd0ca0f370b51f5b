import type { Spy } from '../calls/spy';
import { builtInPrototype, cannotPatch, fixedGlobal, unknownModule } from '../messages/targets';
import { isHandWritten } from '../modules/module-forms';
import type { Origin } from '../modules/origins';
import { Patch } from '../properties/patch';
import { spyOf } from '../stand-ins/stand-ins';
import { isFn, isPlain, isProxy, type Fn, type Holder, type Key } from '../values/basics';
import { builtInName, isBuiltInPart } from '../values/built-ins';
import { realOf, stubs, unpatchedDescriptor } from '../values/identity';
import { isPrototype } from '../values/kinds';
import { isUnlisted } from '../values/methods';
import { holderBehind } from '../values/properties';
import { lineage, nameOf, peekUnpatched } from '../values/read';
import { inheritedGetters, innerTarget } from './recognition';
import type { Access, RealValue, Target, TargetFunction, TargetNeeds, TargetValue } from './target';

/** What the constructor would have put in a field is not known, so the field's spy takes any arguments. */
const FIELD: Fn = (..._args) => undefined;

/** One function that a target holds. */
export function functionIn(
  needs: TargetNeeds,
  target: Target,
  key: Key,
  found: Fn,
  label?: string,
): TargetFunction {
  const { value, isModule } = target;
  const stub = spyOf(found);
  // A stub that an object inherits is that object's method like any other, with calls of its own.
  if (stub?.isStub && !isInherited(value, key, found)) {
    return { kind: 'function', spy: stub, path: [key], keepable: [] };
  }
  const real = realOf(found);
  const isExport = isModule && (Object.hasOwn(value, key) || inheritedGetters(value).includes(key as string));
  const spy = isExport ? spyOfExport(needs, target, key, real) : spyOfMethod(needs, target, key, real, label);
  const { patch, refusal } = accessTo(needs, target, key);
  return {
    kind: 'function',
    spy,
    path: [key],
    patch,
    refusal,
    keepable: stub?.isStub ? [] : patch ? [real] : [real, value],
    ownCopies: isPrototype(value) ? ownCopiesOf(needs, value, key) : undefined,
  };
}

/** An arrow-function field, as if it were a method. Each instance's own function passes its calls on to it. */
export function fieldIn(needs: TargetNeeds, prototype: Target, key: string): TargetFunction {
  return { ...functionIn(needs, prototype, key, FIELD), patch: undefined, refusal: undefined };
}

/** One property or export of a target, as a value to replace. */
export function valueIn(
  needs: TargetNeeds,
  target: Target,
  key: Key,
  kind: TargetValue['kind'],
): TargetValue {
  const { ownership, properties, spies, clients } = needs;
  const { value, isModule } = target;
  const origin = originIn(needs, target, key);
  const property = properties.of(value, key);
  const access = accessTo(needs, target, key);
  const isLost = isModule && !origin && !access.patch && !builtInName(value);
  let realValue: RealValue | undefined;
  if (kind === 'data') realValue = realValueOf(target, key, access, property.label);
  else if (isModule) realValue = realValueOfProxy(target.read(key), origin);
  return {
    kind,
    path: [key],
    keys: origin ? [property, origin] : [property],
    spy: property.spy ?? spies.lastAt(origin),
    patch: access.patch,
    refusal: isLost ? unknownModule(key) : access.refusal,
    // A callable client builds its parts with its own methods, as knex does its `schema`.
    readInner: (real) => clients.read(value, key, isFn(value) ? () => ownership.unmocked(real) : real),
    realValue,
  };
}

/** The export that a proxy is, as a value to replace: the shim can show all of it, where a patch needs a name. */
export function wholeProxy({ value, origin }: Target): TargetValue[] {
  if (!origin || !isProxy(value) || isFn(value) || stubs.has(value)) return [];
  return [{ kind: 'inner', path: [], keys: [origin], realValue: realValueOfProxy(value, origin) }];
}

/** Whether an object is a global or a built-in's, so that what is inside it is the runner's too. */
export function isShared({ globals }: TargetNeeds, value: Holder): boolean {
  return isBuiltInPart(value) || globals.isStandard(value);
}

function isInherited(holder: Holder, key: Key, stub: Fn): boolean {
  if (isFn(holder) || unpatchedDescriptor(holder, key)) return false;
  return lineage(holder).some((each) => unpatchedDescriptor(each, key)?.value === stub);
}

/** The bound methods and arrow-function fields, of one name, that existing instances have for themselves. */
function ownCopiesOf(needs: TargetNeeds, prototype: Holder, key: Key): TargetFunction[] {
  return needs.instances.of(prototype).flatMap((instance) => {
    const own = unpatchedDescriptor(instance, key)?.value;
    const isCopy = isFn(own) && !needs.instances.isOfSubclass(instance, prototype, key);
    return isCopy ? functionIn(needs, innerTarget(needs, instance), key, own) : [];
  });
}

/** How the reads of one of a target's properties can be reached. */
function accessTo(
  { messenger, globals, properties, imported }: TargetNeeds,
  target: Target,
  key: Key,
): Access {
  const { value, isModule, isNamed } = target;
  // Leave these to the shim: a native namespace cannot be patched, a compiled ES module is read through sites, and
  // a built-in is shared with the runner.
  if (isModule && !isHandWritten(value) && !stubs.has(value)) return {};
  // A built-in's export is the runner's too. One that is also a global may be patched if the test names it.
  if (isBuiltInPart(value) && !(isNamed && globals.includes(value))) {
    return isNamed && isPrototype(value) ? { refusal: builtInPrototype(target.label, messenger.words) } : {};
  }
  if (Patch.fits(holderBehind(value, key), key)) return { patch: properties.of(value, key).patch };
  const isImported = isModule || !isNamed || imported.importOf(value) !== undefined;
  if (isImported && !isPrototype(value)) return {};
  if (value === globals.object) return { refusal: fixedGlobal(key) };
  const prototype = Object.getPrototypeOf(value) ?? {};
  const isOfClass = !Object.hasOwn(value, key) && isPrototype(prototype) && !isPlain(value);
  return { refusal: cannotPatch(target.label, key, isOfClass ? nameOf(prototype) : undefined) };
}

function spyOfExport({ spies, properties }: TargetNeeds, module: Target, key: Key, real: Fn): Spy {
  const spy = spies.of(real, module.originOf(key), String(key));
  // A CommonJS module's exports are also an object that anyone may hold.
  if (isHandWritten(module.value)) properties.share(module.value, key, spy);
  return spy;
}

function spyOfMethod(needs: TargetNeeds, target: Target, key: Key, real: Fn, label: string | undefined): Spy {
  const { properties, imported, reloads, spies } = needs;
  const { value } = target;
  const origin = originIn(needs, target, key) ?? namedExportBeside(needs, target, key);
  const ofExport = origin && !properties.knownOf(value)?.get(key)?.spy && spies.find(real, origin);
  if (ofExport) properties.share(value, key, ofExport);
  const spy = properties.spyOfMethod(value, key, real, label);
  const owner = isPrototype(value) && isFn(value.constructor) ? value.constructor : value;
  const ownerOrigin = target.origin ?? imported.originOf(owner);
  if (ownerOrigin && !spy.isStub) reloads.watch(ownerOrigin, owner, spy);
  if (origin) spies.setAt(origin, spy);
  return spy;
}

/** The export that a property is. Those of `process` are exported by `node:process`, which may be a copy of it. */
function originIn({ globals, origins }: TargetNeeds, target: Target, key: Key): Origin | undefined {
  return target.value === globals.process
    ? origins.locate('node:process', [String(key)])
    : target.originOf(key);
}

/** The export that a method may be too: in `export default { send }`, and in a package's ES build, as of axios. */
function namedExportBeside(
  { compiled, origins }: TargetNeeds,
  { origin, value }: Target,
  key: Key,
): Origin | undefined {
  if (!origin || typeof key !== 'string' || origins.locate(origin.file, ['default']) !== origin) {
    return undefined;
  }
  const exports = compiled.get(origin.file)?.facts.exports;
  const mayBeExported = exports ? isPlain(value) && Object.hasOwn(exports, key) : !isPrototype(value);
  return mayBeExported ? origins.locate(origin.file, [key]) : undefined;
}

function realValueOf(target: Target, key: Key, { patch }: Access, label: string): RealValue {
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
function realValueOfProxy(proxy: unknown, origin: Origin | undefined): RealValue | undefined {
  return origin && isUnlisted(proxy)
    ? { label: origin.label, keepable: [proxy], exports: [], unpatched: origin }
    : undefined;
}
