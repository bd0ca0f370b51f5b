import { giveBack, runInstead, runOriginal } from '../calls/actions';
import type { Answer } from '../calls/queue';
import { printValue } from '../messages/print';
import {
  exportNames,
  isClass,
  isFn,
  isHolder,
  isPrototype,
  isPlain,
  peek,
  read,
  UNSEEN,
  type Holder,
  type Key,
} from '../values';
import type { World } from '../world';
import { methodNames } from './methods';
import { doubles, realOf, standIns } from './stand-in-registry';
import type { Entry, Target } from './target';

/**
 * Pairs each function of a target with the fake's answer for it, or with nothing where the fake has none.
 * With `valuesAnswer`, a non-function in a function's place is what that function returns.
 */
export function pairWithFake(
  world: World,
  target: Target,
  fake: unknown,
  valuesAnswer: boolean,
): [Entry, Answer | undefined][] {
  const isCallable = isFn(target.value);
  if (!isHolder(fake) && !(isCallable && valuesAnswer)) {
    throw world.misuse(
      `The fake for ${target.label} must be ${isCallable ? 'a function' : 'an object with functions of the same names'}, ` +
        `but it is ${printValue(fake)}.`,
    );
  }
  // A value given for a function is a result, so its own names are no concern of the target's.
  const isResult = isCallable && valuesAnswer && !isFn(fake) && !isClass(target.value) && !target.isModule;
  if (!isResult && isHolder(fake)) checkNames(world, target, fake);

  return target.entries().map((entry) => {
    const { path, slot } = entry;
    const [holder, value] = isResult && path.length > 0 ? [] : lookUp(fake, path, isClass(target.value));
    // A fake made by spreading a module that is already mocked holds the very stand-in.
    if (standIns.get(value as object)?.slot === slot) return [entry, slot.isStub ? undefined : runOriginal];
    if (isFn(value)) {
      return [entry, runInstead(world, value, isInstanceMethod(path, holder) ? undefined : holder)];
    }
    const isGiven = path.length === 0 || (holder !== undefined && path.at(-1)! in holder);
    // `new` gives a blank instance, whose methods go to the fake's.
    if (!isGiven || (isHolder(value) && !valuesAnswer && (path.length === 0 || isClass(slot.real)))) {
      return [entry, undefined];
    }
    if (valuesAnswer) return [entry, () => giveBack(world, slot, value)];
    throw world.misuse(
      `The fake's "${path.map(String).join('.')}" must be a function, as it is in ${target.label}, but it is ${printValue(value)}.`,
    );
  });
}

/** A fake class's methods run on the instance, and a fake object's on the fake. */
function isInstanceMethod(path: Key[], holder: Holder | undefined): boolean {
  return path.includes('prototype') && holder !== undefined && isPrototype(holder);
}

function lookUp(fake: unknown, path: Key[], isForClass: boolean): [holder?: Holder, value?: unknown] {
  let holder: Holder | undefined;
  let value = fake;
  for (const key of path) {
    // An object that fakes a class has the instance methods itself.
    if (key === 'prototype' && !isFn(value)) continue;
    if (!isHolder(value) || (isForClass && doubles.has(value) && !(key in value) && path.length === 1)) {
      return [];
    }
    holder = value;
    value = read(holder, key);
    if (value === UNSEEN) return [];
  }
  return [holder, value];
}

function checkNames(world: World, target: Target, fake: Holder): void {
  const { value } = target;
  const open = doubles.get(value);
  const real = realOf(fake);
  // A function's own properties are its own business: `jest.fn()` has two dozen.
  const ofClass = isClass(real) ? [...methodNames(real), ...methodNames(real.prototype as Holder)] : [];
  const ofObject = world.sightings.isNamespace(real)
    ? exportNames(real).filter((key) => isFn(read(real, key)))
    : undefined;
  const prototype = isClass(value) ? (value.prototype as Holder) : undefined;

  for (const name of isFn(real) ? ofClass : (ofObject ?? methodNames(real))) {
    open?.addStub?.(name);
    if (name in value || (prototype && name in prototype) || (name === 'default' && target.isModule)) {
      continue;
    }
    if (world.modules.classOf(value)?.facts.fields.includes(name)) continue;
    const names = [...target.names(), ...(prototype ? methodNames(prototype) : [])];
    throw world.misuse(`The fake has a function that its target lacks. ${target.unknownName(name, names)}`);
  }
}

/** Refuses a constant in a module's fake, where only functions are replaced and it would be passed over. */
export function refuseConstants(world: World, target: Target, fake: unknown): void {
  if (!target.isModule || !isPlain(fake) || world.sightings.isNamespace(fake)) return;
  for (const key of Object.keys(fake)) {
    const real = target.read(key);
    if (isHolder(real) || !(key in target.value) || Object.is(real, peek(fake, key))) continue;
    throw world.misuse(
      `The fake for ${target.label} has the constant "${key}", but a fake replaces only functions.\n\n` +
        `Write override(target, '${key}', value).`,
    );
  }
}
