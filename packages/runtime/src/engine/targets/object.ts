import { isPlain, type Fn } from '../values/basics';
import { holdsMethods, methodNames } from '../values/methods';
import { peek } from '../values/read';
import { under, type Target, type TargetFunction, type Walker } from './target';

/** An object's own and inherited methods, other than those named in `except`. */
export function methodsOf(walker: Walker, target: Target, except: string[] = []): TargetFunction[] {
  const skipped = new Set(except);
  return methodNames(target.value)
    .filter((key) => !skipped.has(key))
    .map((key) => walker.member(target, key, target.read(key) as Fn));
}

/** The functions in the object literals inside an object literal, up to `depth` levels down. */
export function nestedMethodsOf(walker: Walker, { value }: Target, depth: number): TargetFunction[] {
  if (depth === 0 || !isPlain(value)) return [];
  return Object.keys(value).flatMap((key) => {
    const member = peek(value, key);
    return holdsMethods(member, depth) ? under(key, walker.contents(walker.inner(member), depth - 1)) : [];
  });
}

/** The functions in an object. A function is an object too, as `axios` is with `axios.get`. */
export function contentsOfObject(walker: Walker, target: Target, depth: number): TargetFunction[] {
  return [...methodsOf(walker, target), ...nestedMethodsOf(walker, target, depth)];
}
