import { isFn, type Fn, type Holder, type Key } from '../values/basics';
import { unpatchedDescriptor } from '../values/identity';
import { membersOf } from '../values/methods';
import { peekUnpatched, UNSEEN } from '../values/read';
import { contentsOfObject, methodsOf } from './object';
import { under, type Part, type Target, type TargetFunction, type TargetValue, type Walker } from './target';

/** What the constructor would have put in a field is not known, so the field's spy takes any arguments. */
const FIELD: Fn = (..._args) => undefined;

/** What a class needs, beyond a `Walker`. */
export interface ClassWalker extends Walker {
  /** The functions that a class's instances have and its prototype lacks. */
  fieldsOf(subject: Holder): string[];
  /** The instances that were built before the mock, as far as they are known. */
  instancesOf(prototype: Holder): Holder[];
}

/** The prototype of a class, as a target. */
export function prototypeOf(walker: Walker, { value, origin }: Target): Target {
  return walker.inner(value.prototype as Holder, origin);
}

/** An arrow-function field, as if it were a method. Each instance's own function passes its calls on to it. */
export function fieldOf(walker: Walker, prototype: Target, key: string): TargetFunction {
  return { ...walker.member(prototype, key, FIELD), patch: undefined, obstacle: undefined };
}

/** The bound methods and arrow-function fields, of one name, that existing instances have for themselves. */
export function ownVersionsOf(walker: ClassWalker, prototype: Target, key: Key): TargetFunction[] {
  return walker.instancesOf(prototype.value).flatMap((instance) => {
    const own = unpatchedDescriptor(instance, key)?.value;
    return isFn(own) ? walker.member(walker.inner(instance), key, own) : [];
  });
}

/** What every instance of a class has: methods, arrow-function fields and accessors. */
export function instancePartsOf(walker: ClassWalker, target: Target): Part[] {
  const prototype = prototypeOf(walker, target);
  const fields = walker.fieldsOf(target.value).filter((key) => !isFn(peekUnpatched(prototype.value, key)));
  const shared = [
    ...methodsOf(walker, prototype),
    ...fields.map((key) => fieldOf(walker, prototype, key)),
    ...accessorsOf(walker, prototype),
  ];
  const sharedKeys = new Set(shared.map(({ path }) => path[0]));
  const own = walker
    .instancesOf(prototype.value)
    .flatMap((instance) => walker.contents(walker.inner(instance), 0))
    .filter(({ path }) => !sharedKeys.has(path[0]));
  return under(['prototype'], [...shared, ...own]);
}

/** The parts of a class: those of its instances, and its static ones. */
export function contentsOfClass(walker: ClassWalker, target: Target, depth: number): Part[] {
  return [
    ...instancePartsOf(walker, target),
    ...accessorsOf(walker, target),
    ...contentsOfObject(walker, target, depth),
  ];
}

function accessorsOf(walker: Walker, target: Target): TargetValue[] {
  if (walker.isShared(target.value)) return [];
  return [...membersOf(target.value)]
    .filter(([, member]) => member === UNSEEN)
    .map(([key]) => walker.value(target, key, 'accessor'))
    .filter(({ patch }) => patch);
}
