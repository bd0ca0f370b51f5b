import {
  anAccessor,
  nameMissing,
  notAFunction,
  notAName,
  notImported,
  unknownName,
} from '../messages/targets';
import type { Address } from '../properties/descriptors';
import { Refusal } from '../scopes/refusal';
import { isFn, type Fn, type Holder, type Key } from '../values/basics';
import { builtInName } from '../values/built-ins';
import { stubs } from '../values/identity';
import { isNativeClass, isPrototype } from '../values/kinds';
import { isMethod } from '../values/methods';
import { nameOf, peek, peekUnpatched, read, UNSEEN } from '../values/read';
import { renderOf } from './component';
import { fieldIn, functionIn } from './members';
import { findTarget, innerTarget, requirePlugin } from './recognition';
import type { Target, TargetFunction, TargetNeeds } from './target';

/** The target itself, as a function. */
export function functionItself(needs: TargetNeeds, verb: string, target: Target): TargetFunction {
  const { value, spy } = target;
  const render = renderOf(needs, value, target.origin?.label);
  if (render) return { ...render, isNamed: true };
  if (!isFn(value)) throw new Refusal(nameMissing(verb, target.label, target.names()));
  if (spy?.isStub) return { kind: 'function', spy, path: [], keepable: [] };
  const place = placeOf(needs, target);
  if (!place) return exportedFunction(needs, verb, target, value);
  // A stand-in has reached the test already, so its method is within reach whatever its object is like.
  const isReached = spy?.method && !needs.globals.includes(place.holder);
  const holder = isReached ? innerTarget(needs, place.holder) : findTarget(needs, verb, place.holder);
  return { ...functionNamed(needs, verb, holder, place.key), path: [] };
}

/** One of a target's functions, by name. */
export function functionNamed(
  needs: TargetNeeds,
  verb: string,
  target: Target,
  key: unknown,
): TargetFunction {
  if (typeof key !== 'string' && typeof key !== 'symbol') throw new Refusal(notAName(verb, key));
  // Under `import * as ns`, a CommonJS module is its own default export.
  const isModuleItself = key === 'default' && target.isModule && isFn(target.value) && !(key in target.value);
  if (isModuleItself) return functionItself(needs, verb, target);
  stubs.get(target.value)?.grow(key, 'verb');
  const isAccessor =
    isPrototype(target.value) && !stubs.has(target.value) && peekUnpatched(target.value, key) === UNSEEN;
  const real = isAccessor ? UNSEEN : target.read(key);
  // An export keeps its spy under an override, but a method's spy follows the function that is there now.
  const value = target.isModule && isFn(real) ? real : (overridden(needs, target, key) ?? real);
  const found = isFn(value) ? functionIn(needs, target, key, value) : renderOf(needs, value, String(key));
  // V8 is slow to add a property to what a spread has made.
  if (found) return Object.assign({}, found, { path: [key], isNamed: true });
  if (value === UNSEEN) throw new Refusal(anAccessor(target.label, key));
  throw new Refusal(
    key in target.value ? notAFunction(target.label, key, value) : lackingName(needs, target, key),
  );
}

/** The function in a target's property, if `mock` would take that for one. */
export function functionAt(
  needs: TargetNeeds,
  target: Target,
  key: Key,
  real: unknown,
): TargetFunction | undefined {
  if (real === undefined && isPrototype(target.value)) {
    const isField = needs.declarations.fieldsOf(target.value.constructor).includes(key as string);
    return isField ? fieldIn(needs, target, key as string) : undefined;
  }
  if (!isMethod(real)) return renderOf(needs, real, String(key));
  return isNativeClass(real) && !builtInName(target.value) ? undefined : functionIn(needs, target, key, real);
}

/** The message for a name that a target lacks. */
export function lackingName(
  { declarations, globals }: TargetNeeds,
  target: Target,
  key: Key,
  names = target.names(),
): string {
  const { value, label } = target;
  const owner = isFn(value) ? value : peek(value, 'constructor');
  if (declarations.classOf(owner)?.facts.fields.includes(key as string)) {
    return unknownName(label, key, 'field');
  }
  const isInstanceMethod = isFn(value) && isFn(peek(read(value, 'prototype'), key));
  if (isInstanceMethod) return unknownName(label, key, 'method');
  if (value === globals.object) return unknownName('the global object', key, 'global');
  return unknownName(label, key, isFn(value) && !target.isModule && names.length === 0 ? 'argument' : names);
}

/** What an override has put in one of a target's properties for the running work. */
function overridden({ properties, overrides }: TargetNeeds, { value }: Target, key: Key): unknown {
  const property = properties.knownOf(value)?.get(key);
  const override = property && overrides.find(property);
  return override?.writes === 'own' ? override.read(() => undefined, value) : undefined;
}

/** Where a function is, if it is known as an object's method or as a global, and not as an export. */
function placeOf({ runnerMocks, imported, globals }: TargetNeeds, target: Target): Address | undefined {
  if (target.spy?.method) return target.spy.method;
  if (runnerMocks.find(target.value)) return undefined;
  const { file, name: key } = target.origin ?? {};
  if (file === 'node:process' && key) return { holder: globals.process as Holder, key };
  const found = target.isModule ? undefined : imported.importOf(target.value);
  if (found || target.origin) return found?.method;
  const name = nameOf(target.value);
  return globals.read(name) === target.value ? { holder: globals.object, key: name } : undefined;
}

/** An exported function, or one of the runner's mocks. */
function exportedFunction(needs: TargetNeeds, verb: string, target: Target, fn: Fn & Holder): TargetFunction {
  const { ofRunner, runnerMocks, imported, spies } = needs;
  const origin = target.isModule
    ? target.originOf('default')
    : (target.origin ?? (target.spy && spies.originOf(target.spy)) ?? imported.exporterOf(fn));
  const isReachable = origin ?? target.spy ?? (target.isModule || imported.importOf(fn));
  if (runnerMocks.find(fn) || (!isReachable && ofRunner.includes(fn))) {
    return { kind: 'function', spy: runnerMocks.of(fn), path: [], keepable: [] };
  }
  requirePlugin(needs);
  if (!isReachable) throw new Refusal(notImported(verb, fn));
  const spy = target.spy ?? spies.of(fn, origin, origin?.name);
  return { kind: 'function', spy, path: [], keepable: [fn], isNamed: true };
}
