import { isHandWritten } from '../modules/module-shapes';
import { isFn, isHolder, isProxy, type Holder } from '../values/basics';
import { builtInName, noteBuiltInPart } from '../values/built-ins';
import { doubles } from '../values/identity';
import { isClass, isData, isErrorClass, isNativeClass } from '../values/kinds';
import { NESTING } from '../values/methods';
import { instancePartsOf, type ClassWalker } from './class';
import { renderOf } from './component';
import { methodsOf } from './object';
import { under, type Part, type Target } from './target';

/** The functions that a module exports, and the parts of the classes, objects and modules that it exports. */
export function contentsOfModule(walker: ClassWalker, module: Target, depth: number, global: Holder): Part[] {
  const { value } = module;
  const isBuiltIn = builtInName(value) !== undefined;

  /** A re-exported `globalThis` or `Map` is not mocked with the module, because the runner's own code needs it. */
  const isBorrowed = (member: unknown): boolean => member === global || (isNativeClass(member) && !isBuiltIn);

  function ofExport(key: string): Part[] {
    const member = module.read(key);
    if (!isHolder(member) || isData(member) || isErrorClass(member)) return [];
    if (member === value || isBorrowed(member)) return [];
    if (isBuiltIn) noteBuiltInPart(member);

    const inner = walker.inner(member, module.originOf(key));
    const render = renderOf(walker, member, inner.origin?.label);
    if (render) return under([key], [render]);
    if (isFn(member)) {
      return [walker.member(module, key, member), ...under([key], walker.contents(inner, NESTING))];
    }
    // A module inside a module may lead back to it.
    if (inner.isModule) return depth > 1 ? under([key], walker.contents(inner, depth - 1)) : [];
    const unlisted = isProxy(member) && !doubles.has(member) ? [walker.value(module, key, 'inner')] : [];
    return [...unlisted, ...under([key], walker.contents(inner, NESTING))];
  }

  if (isBuiltIn && isFn(value)) noteBuiltInPart(value);
  return [
    ...(isClass(value) ? instancePartsOf(walker, module) : []),
    ...module.keys().flatMap(ofExport),
    ...(isHandWritten(value) ? methodsOf(walker, module, module.keys()) : []),
  ];
}
