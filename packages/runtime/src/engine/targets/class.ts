import type { Holder } from '../values/basics';
import { methodsOf } from './object';
import { under, type Target, type TargetFunction, type Walker } from './target';

/** The instance methods of a class. */
export function instanceMethodsOf(walker: Walker, { value, origin }: Target): TargetFunction[] {
  return under('prototype', walker.contents(walker.inner(value.prototype as Holder, origin), 0));
}

/** The instance methods and the static methods of a class. */
export function contentsOfClass(walker: Walker, target: Target): TargetFunction[] {
  return [...instanceMethodsOf(walker, target), ...methodsOf(walker, target)];
}
