import { bare, once, type Shape } from '@syringe/babel-plugin/shape';
import { isEsModule } from '../modules/module-forms';
import { spyOf } from '../stand-ins/stand-ins';
import { defineLive, defineMember, partlyFaked } from '../stubs/members';
import { isHolder, isPlain, isProxy, type Fn, type Holder, type Key } from '../values/basics';
import { stubs } from '../values/identity';
import { isAsyncFunction, isClass, isData, isNativeClass, isPrototype } from '../values/kinds';
import { isClient, isMethod, NESTING } from '../values/methods';
import { lineage, UNSEEN } from '../values/read';
import { isComponent } from './component';
import type { FakeNeeds, FakePart } from './fakes';
import type { Target } from './target';

/** What it takes to make room for a fake in a module that never loads. */
export interface Adopter {
  needs: FakeNeeds;
  /** The stub for a place in the module. */
  stubAt(path: Key[], shape: Shape, holder: Holder): unknown;
  /** What code gets for a value that a getter of the fake has given. */
  present(path: Key[], value: unknown): unknown;
}

/**
 * Makes room for one part of a fake. Where the source shows a function, or an object with functions, the part is
 * matched with that as with a real one. Anywhere else the source says too little, and the part itself gives the shape.
 */
export function adopt(
  adopter: Adopter,
  target: Target,
  part: FakePart,
  value: unknown,
): 'walk' | 'done' | 'enter' {
  const { fake, key, path } = part;
  const holder = target.value;
  const isInFake = holder === fake;
  const there = isInFake ? undefined : target.read(key);
  const shape = stubs.get(there as object)?.shape;
  const isListed =
    !isPrototype(holder) && (!isInFake || Object.prototype.propertyIsEnumerable.call(fake, key));

  if (value === UNSEEN && shape?.kind === 'function' && !isPrototype(fake)) return 'walk';
  if (isMethod(value) && !isNativeClass(value)) {
    if (shape?.kind === 'function' || shape?.kind === 'class') return 'walk';
    if (!spyOf(value)) {
      return defineMember(holder, key, adopter.stubAt(path, shapeLike(value), holder), isListed)
        ? 'walk'
        : 'done';
    }
  } else if (
    isHolder(value) &&
    !isData(value) &&
    !isComponent(value) &&
    shape &&
    hasFunctions(shape, NESTING)
  ) {
    if (shape.kind === 'object') leaveOutTheRest(there as Holder, shape);
    return 'walk';
  }

  if (!isInFake) place(adopter, holder, part, value === UNSEEN, isListed);
  if (isPlain(value) && !stubs.has(value)) partlyFaked.add(value);
  // An instance's fields are its workings, and may lead anywhere.
  return isClient(value) && (!isInFake || isPlain(fake)) && mayChange(adopter.needs, value)
    ? 'enter'
    : 'done';
}

/** A fake's parameters say nothing of the real function's, so its stub takes any. */
function shapeLike(fn: Fn & Holder): Shape {
  const declaration = { async: isAsyncFunction(fn) };
  return bare(isClass(fn) ? 'class' : 'function', {
    name: (!fn._isMockFunction && fn.name) || undefined,
    length: fn.length,
    declaration: () => declaration,
    prototype: isClass(fn) ? once(() => bare('object')) : undefined,
  });
}

function hasFunctions({ kind, members }: Shape, depth: number): boolean {
  if (kind === 'class') return true;
  if ((kind !== 'object' && kind !== 'function') || depth < 0) return false;
  return [...members.values()].some(
    (member) => member().kind === 'function' || hasFunctions(member(), depth - 1),
  );
}

/** A name that the fake of an object leaves out is `undefined`, unless it is known to have code. */
function leaveOutTheRest(stub: Holder, { members }: Shape): void {
  if (partlyFaked.has(stub)) return;
  partlyFaked.add(stub);
  stubs.get(stub)!.grow = () => {};
  for (const [key, describe] of members) {
    const member = describe();
    const isKnown = member.real || /function|class/.test(member.kind) || hasFunctions(member, NESTING);
    if (!isKnown) defineMember(stub, key, undefined, false);
  }
}

/** Data stays the fake's own, so that the test can still change it. */
function place(
  { present }: Adopter,
  holder: Holder,
  { fake, key, path }: FakePart,
  hasGetter: boolean,
  isListed: boolean,
): void {
  let last: { given: unknown; shown: unknown } | undefined;
  function get(this: unknown): unknown {
    const given = Reflect.get(fake, key, isPrototype(fake) ? this : fake);
    if (!hasGetter || isPrototype(fake)) return given;
    if (!last || last.given !== given) last = { given, shown: present(path, given) };
    return last.shown;
  }
  const write = (value: unknown): void =>
    void (Reflect.set(fake, key, value) || defineMember(holder, key, value));
  defineLive(holder, key, get, write, isListed);
}

/** A real module, a proxy, and a built-in's objects, which are the runner's too, stay as they are. */
function mayChange({ realm }: FakeNeeds, object: Holder): boolean {
  const chain = lineage(object);
  if (chain.some(isProxy) || isEsModule(object)) return false;
  return Object.getPrototypeOf(chain.at(-1) ?? object) === realm.Object.prototype;
}
