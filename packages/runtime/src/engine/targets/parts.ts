import type { Spy } from '../calls/spy';
import type { Overridable } from '../properties/overrides';
import { isFn, isHolder, isPlain, isProxy, type Fn, type Key } from '../values/basics';
import { builtInName, noteBuiltInPart } from '../values/built-ins';
import { stubs, unpatchedDescriptor } from '../values/identity';
import { isClass, isData, isErrorClass, isNativeClass, isPrototype } from '../values/kinds';
import { isClient, isMethod, membersOf, methodNames, NESTING, protocolsOf } from '../values/methods';
import { isOfAnyFunction } from '../values/probes';
import { lineage, peekUnpatched, UNSEEN } from '../values/read';
import { isComponent, renderOf } from './component';
import { functionItself } from './functions';
import { fieldIn, functionIn, isShared, valueIn, wholeProxy } from './members';
import { hasMethods, innerTarget, prototypeOf } from './recognition';
import {
  functionsIn,
  under,
  type Part,
  type Target,
  type TargetFunction,
  type TargetNeeds,
  type TargetValue,
} from './target';

/** All that `mock` takes over at once. */
export function partsOf(needs: TargetNeeds, verb: string, target: Target): Part[] {
  if (isComponent(target.value)) return [functionItself(needs, verb, target)];
  const itself = isFn(target.value) ? [functionItself(needs, verb, target)] : [];
  // Leave `mockReturnValue` and the other methods of a runner's mock alone.
  if (needs.runnerMocks.find(target.value)) return itself;
  return [...itself, ...wholeProxy(target), ...contentsOf(needs, target, NESTING)];
}

/** The spies of all a target's functions, and of those that have been reached inside it. */
export function spiesIn(needs: TargetNeeds, verb: string, target: Target): Set<Spy> {
  const functions = functionsIn(partsOf(needs, verb, target));
  return new Set([...functions.map(({ spy }) => spy), ...needs.clients.reachedIn(target.value)]);
}

/** The parts of a target, and of the object literals up to `depth` levels inside it. */
export function contentsOf(needs: TargetNeeds, target: Target, depth: number): Part[] {
  if (target.isModule) return contentsOfModule(needs, target, depth);
  // A function is an object too, as `axios` is with `axios.get`.
  const ofClass = isClass(target.value)
    ? [...instanceParts(needs, target), ...accessorsOf(needs, target)]
    : [];
  return [...ofClass, ...methodsOf(needs, target), ...clientsIn(needs, target, depth)];
}

/** The functions that a module exports, and the parts of the classes, objects and modules that it exports. */
function contentsOfModule(needs: TargetNeeds, module: Target, depth: number): Part[] {
  const { value } = module;
  const isBuiltIn = builtInName(value) !== undefined;

  /** A re-exported `globalThis` or `Map` is not mocked with the module, because the runner's own code needs it. */
  const isBorrowed = (member: unknown): boolean =>
    member === needs.globals.object || (isNativeClass(member) && !isBuiltIn);

  function ofExport(key: string): Part[] {
    const member = module.read(key);
    if (!isHolder(member) || isData(member) || isErrorClass(member)) return [];
    if (member === value || isBorrowed(member)) return [];
    if (isBuiltIn) noteBuiltInPart(member);

    const inner = innerTarget(needs, member, module.originOf(key));
    const render = renderOf(needs, member, inner.origin?.label);
    if (render) return under([key], [render]);
    // A getter may build its function anew at each read. The stand-in mocks the methods of each copy.
    if (isFn(member) && module.read(key) !== member) return [functionIn(needs, module, key, member)];
    if (isFn(member)) {
      return [functionIn(needs, module, key, member), ...under([key], contentsOf(needs, inner, NESTING))];
    }
    // A module inside a module may lead back to it.
    if (inner.isModule) return depth > 1 ? under([key], contentsOf(needs, inner, depth - 1)) : [];
    const unlisted = isProxy(member) && !stubs.has(member) ? [valueIn(needs, module, key, 'inner')] : [];
    return [...unlisted, ...under([key], contentsOf(needs, inner, NESTING))];
  }

  if (isBuiltIn && isFn(value)) noteBuiltInPart(value);
  const keys = module.keys();
  return [
    ...(isClass(value) ? instanceParts(needs, module) : []),
    ...keys.flatMap(ofExport),
    ...(hasMethods(value) ? methodsOf(needs, module, keys) : []),
  ];
}

/** What every instance of a class has: methods, arrow-function fields and accessors. */
function instanceParts(needs: TargetNeeds, target: Target): Part[] {
  const prototype = prototypeOf(needs, target);
  const fields = needs.declarations
    .fieldsOf(target.value)
    .filter((key) => !isFn(peekUnpatched(prototype.value, key)));
  const shared = [
    ...methodsOf(needs, prototype),
    ...fields.map((key) => fieldIn(needs, prototype, key)),
    ...accessorsOf(needs, prototype),
  ];
  const sharedKeys = new Set(shared.map(({ path }) => path[0]));
  const own = needs.instances
    .of(prototype.value)
    .flatMap((instance) =>
      contentsOf(needs, innerTarget(needs, instance), 0).filter(
        ({ path: [key] }) =>
          !sharedKeys.has(key) && !needs.instances.isOfSubclass(instance, prototype.value, key),
      ),
    );
  return under(['prototype'], [...shared, ...own]);
}

function accessorsOf(needs: TargetNeeds, target: Target): TargetValue[] {
  if (stubs.has(target.value) || isShared(needs, target.value)) return [];
  const inheritedAt = (key: Key): Overridable[] => {
    const chain = lineage(target.value);
    const declarer = chain.findIndex((each) => unpatchedDescriptor(each, key));
    return chain.slice(1, declarer + 1).flatMap((each) => needs.properties.knownOf(each)?.get(key) ?? []);
  };
  return [...membersOf(target.value)]
    .filter(([, member]) => member === UNSEEN)
    .map(([key]) => ({ ...valueIn(needs, target, key, 'accessor'), inherited: () => inheritedAt(key) }))
    .filter(({ patch }) => patch);
}

/** An object's own and inherited methods, other than those named in `except`. */
function methodsOf(needs: TargetNeeds, target: Target, except: string[] = []): TargetFunction[] {
  const skipped = new Set<Key>(except);
  const protocols = stubs.get(target.value)?.refuseAsData ? [] : protocolsOf(target.value);
  return [...methodNames(target.value), ...protocols]
    .filter((key) => !skipped.has(key))
    .map((key) => functionIn(needs, target, key, target.read(key) as Fn));
}

/** What leads to other objects with methods. Literals in a literal belong to it, and the rest are shown by views. */
function clientsIn(needs: TargetNeeds, target: Target, depth: number): Part[] {
  const { value } = target;
  if (stubs.has(value) || isPrototype(value) || isShared(needs, value)) return [];
  const clients = [...membersOf(value)].flatMap(([key, member]): Part[] => {
    if (isFn(value) && isOfAnyFunction(key)) return [];
    // Only reading a getter would tell what it gives. Those of a class are its accessors.
    if (member === UNSEEN) {
      return isClass(value) ? [] : [{ ...valueIn(needs, target, key, 'inner'), refusal: undefined }];
    }
    if (!isClient(member)) return [];
    const isOwnLiteral = depth > 0 && isPlain(value) && isPlain(member);
    return isOwnLiteral
      ? under([key], contentsOf(needs, innerTarget(needs, member), depth - 1))
      : [valueIn(needs, target, key, 'inner')];
  });
  return [...clients, ...(depth > 0 ? keptFrom(needs, target) : [])];
}

/** The parts that code kept in set-up, as in `const { customers } = stripe`. No view reaches them, so they are patched. */
function keptFrom(needs: TargetNeeds, target: Target): Part[] {
  return needs.earlyUses.pathsFrom(target.value).flatMap((path) => {
    let holder = target;
    for (const key of path.slice(0, -1)) {
      const next = holder.read(key);
      if (!isHolder(next) || isData(next)) return [];
      holder = innerTarget(needs, next);
    }
    const key = path.at(-1)!;
    const kept = holder.read(key);
    if (!isMethod(kept)) {
      return isClient(kept) ? under(path, contentsOf(needs, innerTarget(needs, kept), 0)) : [];
    }
    return holder === target && !isProxy(holder.value)
      ? []
      : under(path.slice(0, -1), [functionIn(needs, holder, key, kept)]);
  });
}
