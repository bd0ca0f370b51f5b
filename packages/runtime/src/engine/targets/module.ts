import { isHandWritten } from '../modules/module-shapes';
import { isFn, isHolder, type Holder } from '../values/basics';
import { builtInName, noteBuiltInPart } from '../values/built-ins';
import { isClass, isData, isErrorClass, isNativeClass } from '../values/kinds';
import { NESTING } from '../values/methods';
import { instanceMethodsOf } from './class';
import { renderOf } from './component';
import { methodsOf, nestedMethodsOf } from './object';
import { under, type Target, type TargetFunction, type Walker } from './target';

/** The functions that a module exports, and those in the classes and objects that it exports. */
export function contentsOfModule(
  walker: Walker,
  module: Target,
  depth: number,
  global: Holder,
): TargetFunction[] {
  const { value } = module;
  const isBuiltIn = builtInName(value) !== undefined;

  /** Passing on `globalThis` or `Map` does not make it the module's: the runner's own code needs those. */
  const isBorrowed = (member: unknown): boolean => member === global || (isNativeClass(member) && !isBuiltIn);

  function ofExport(key: string): TargetFunction[] {
    const member = module.read(key);
    if (!isHolder(member) || isData(member) || isErrorClass(member)) return [];
    if (member === value || isBorrowed(member)) return [];
    if (isBuiltIn) noteBuiltInPart(member);
    // A module inside a module may lead back to it, so only the named one is searched for objects.
    if (!module.isNamed && !isFn(member)) return [];

    const inner = walker.inner(member, module.originOf(key));
    const render = renderOf(walker, member, inner.origin?.label);
    if (render) return under(key, [render]);
    const itself = isFn(member) ? [walker.member(module, key, member)] : [];
    return [...itself, ...under(key, walker.contents(inner, NESTING))];
  }

  if (isBuiltIn && isFn(value)) noteBuiltInPart(value);
  return [
    ...(isClass(value) ? instanceMethodsOf(walker, module) : []),
    ...module.keys().flatMap(ofExport),
    ...(isHandWritten(value) ? methodsOf(walker, module, module.keys()) : []),
    ...nestedMethodsOf(walker, module, depth),
  ];
}
