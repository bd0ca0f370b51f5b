import { isFn, isHolder, isPlain, isProxy, type Fn, type Key } from '../values/basics';
import { doubles } from '../values/identity';
import { isData, isPrototype } from '../values/kinds';
import { isClient, isMethod, membersOf, methodNames, protocolsOf } from '../values/methods';
import { UNSEEN } from '../values/read';
import { under, type Part, type Target, type TargetFunction, type Walker } from './target';

/** An object's own and inherited methods, other than those named in `except`. */
export function methodsOf(walker: Walker, target: Target, except: string[] = []): TargetFunction[] {
  const skipped = new Set<Key>(except);
  return [...methodNames(target.value), ...protocolsOf(target.value)]
    .filter((key) => !skipped.has(key))
    .map((key) => walker.member(target, key, target.read(key) as Fn));
}

/** The parts of an object. A function is an object too, as `axios` is with `axios.get`. */
export function contentsOfObject(walker: Walker, target: Target, depth: number): Part[] {
  return [...methodsOf(walker, target), ...clientsIn(walker, target, depth)];
}

/** What leads to other objects with methods. Literals in a literal belong to it, and the rest are shown by views. */
export function clientsIn(walker: Walker, target: Target, depth: number): Part[] {
  const { value } = target;
  if (doubles.has(value) || isPrototype(value) || walker.isShared(value)) return [];
  const clients = [...membersOf(value)].flatMap(([key, member]): Part[] => {
    if (isFn(value) && (key === 'prototype' || key in Function.prototype)) return [];
    // Only reading a getter would tell what it gives.
    if (member === UNSEEN) {
      return isFn(value) ? [] : [{ ...walker.value(target, key, 'inner'), obstacle: undefined }];
    }
    if (!isClient(member)) return [];
    const isOwnLiteral = depth > 0 && isPlain(value) && isPlain(member);
    return isOwnLiteral
      ? under([key], walker.contents(walker.inner(member), depth - 1))
      : [walker.value(target, key, 'inner')];
  });
  return [...clients, ...(depth > 0 ? keptFrom(walker, target) : [])];
}

/**
 * The parts that code kept in set-up, as in `const { customers } = stripe`. No view reaches them, so they are
 * patched.
 */
function keptFrom(walker: Walker, target: Target): Part[] {
  return walker.keptPaths(target.value).flatMap((path) => {
    let holder = target;
    for (const key of path.slice(0, -1)) {
      const next = holder.read(key);
      if (!isHolder(next) || isData(next)) return [];
      holder = walker.inner(next);
    }
    const key = path.at(-1)!;
    const kept = holder.read(key);
    if (isMethod(kept)) {
      return holder === target && !isProxy(holder.value)
        ? []
        : under(path.slice(0, -1), [walker.member(holder, key, kept)]);
    }
    return isClient(kept) ? under(path, walker.contents(walker.inner(kept), 0)) : [];
  });
}
