import { reloadedTarget } from '../messages/targets';
import { raise } from '../calls/dispatch';
import { mirror } from '../targets/mirror';
import type { Slot } from '../targets/slots';
import { Carrier, realOf, standIns, views } from '../targets/stand-in-registry';
import {
  exportNames,
  isErrorClass,
  isFn,
  isHolder,
  isThenable,
  obtain,
  read,
  UNSEEN,
  type Fn,
  type Holder,
} from '../values';
import type { World } from '../world';
import type { Site } from './compiled-module';
import type { Origin } from './modules';
import { rewired } from './rewiring';

/** How many modules deep a view looks for something mocked: a namespace, its `default`, then `promises`. */
const VIEW_DEPTH = 3;

const markedViews = new WeakMap<object, object>();

/** Whether the current look met anything that some scope mocks. If not, the site stays quiet for the epoch. */
let stirred = false;

/** What the current scope should get at a site in place of `value`, which is most often `value`. */
export function substitute(world: World, site: Site, value: unknown): unknown {
  const { binding } = site;
  if (binding.kind === 'promise') {
    // A module that `import()` is still loading cannot be looked into, so the look waits for it.
    if (!isThenable(value) || !(binding.marked || world.ownership.mocksAnything())) return value;
    return value.then((namespace) => viewIfMocked(world, site, namespace, [], true));
  }
  const outer = stirred;
  stirred = false;
  site.quietExport = undefined;
  const result = follow(world, site, value, 0, undefined);
  site.quietIn = stirred ? -1 : world.epoch;
  site.replaced ||= stirred && result !== value;
  stirred = outer;
  return result;
}

/** Walks the properties that the site reads. Where one is mocked, a carrier takes it to the point of use. */
function follow(world: World, site: Site, real: unknown, depth: number, holder: Holder | undefined): unknown {
  const { path, role } = site;
  const isLast = depth === path.length;
  let value = replace(world, site, real, site.origin(depth), depth);
  if (!isHolder(value)) return value;

  if (isLast && isFn(value)) {
    return site.binding.marked && role !== 'call'
      ? pin(world, value, site.origin(depth), holder, path.at(-1))
      : value;
  }
  if (isLast)
    return role === 'target' ? value : viewIfMocked(world, site, value, path, site.isWholeModule(depth));

  const key = path[depth];
  // A static method expects the real class as `this`. Only `send.mock` and its kind need the stand-in.
  if (value !== real && isFn(value) && key in realOf(value)) value = realOf(value);
  const object = value as Holder;
  const isModule = site.isWholeModule(depth) || world.sightings.isNamespace(object);
  const member = world.sightings.memberOf(object, key, isModule);
  const presented = present(world, object, key, member);
  if (member === UNSEEN) {
    stirred ||= isModule;
    return object;
  }
  if (isModule && depth === 0) site.quietExport = { value: member };

  const next = follow(world, site, presented, depth + 1, isModule ? undefined : object);
  if (Object.is(next, member)) return object;
  if (!isFn(next) || standIns.has(next)) return new Carrier(object, key, next);
  // This function does not know to look behind a carrier for its `this`.
  return Object.create(object, { [key]: { value: next } });
}

/** Applies what scopes have set on one object's property, where no patch does that already. */
function present(world: World, holder: Holder, key: string | symbol, value: unknown): unknown {
  const member = world.slots.membersOf(holder)?.get(key);
  if (!member) return value;
  stirred = true;
  return value === UNSEEN ? value : member.present(value);
}

/** Applies what scopes have set on one export: a rewiring, an override or a mock. */
function replace(
  world: World,
  site: Site,
  real: unknown,
  origin: Origin | undefined,
  depth: number,
): unknown {
  const { ownership, slots } = world;
  const { kind, names, passedOn } = site.binding;
  if (world.rewiredFiles.size > 0) {
    stirred ||= world.rewiredFiles.has(site.module.file) || world.rewiredFiles.has(origin?.file ?? '');
    const replacement = rewired(world, site, real, origin);
    if (replacement !== real) return replacement;
  }

  let value = real;
  if (origin?.overridden) {
    stirred = true;
    value = ownership.overridden(origin, value);
  }
  if (origin?.mocked && origin.mocked.value !== real && world.modules.mayBeReloaded(origin)) {
    stirred = true;
    refuseReloaded(world, site, real, origin);
  }
  if (!isFn(value)) return value;

  const isInternal = kind === 'own' && !passedOn && names.length + depth === 1;
  const fn = isInternal ? realOf(value) : value;
  const slot = slots.find(fn, value === real || fn !== value ? origin : undefined);
  if (!slot) return value;
  stirred = true;
  const taken = isInternal ? ownership.owner().fallbackOf(slot)?.internalCalls : ownership.isTaken(slot);
  return taken ? slot.standIn(fn) : fn;
}

/** A function's mock follows it through a reload, but a patch stays on the object that it was put on. */
function refuseReloaded(world: World, site: Site, copy: unknown, origin: Origin): void {
  if (site.role === 'target' || site.binding.kind === 'own' || !isHolder(copy)) return;
  const owner = world.ownership.owner();
  const isMocked = ({ slot }: { slot?: Slot }): boolean => slot !== undefined && owner.covers(slot);
  const ownMembers = [copy, read(copy, 'prototype')].flatMap((each) => [
    ...(world.slots.membersOf(each)?.values() ?? []),
  ]);
  if (![...origin.mocked!.members].some(isMocked) || ownMembers.some(isMocked)) return;
  raise(owner, world.failure(reloadedTarget(origin.label)));
}

/** A marked import's function is always its stand-in, so that a reference kept now meets a later mock. */
function pin(world: World, fn: Fn, origin: Origin | undefined, holder?: Holder, key?: string): Fn {
  stirred = true;
  if (standIns.has(fn) || isErrorClass(fn)) return fn;
  const slot = holder && key ? world.slots.ofMethod(holder, key, fn) : world.slots.ofFunction(fn, origin);
  return slot.standIn(fn);
}

/** A module that is passed around whole, or read by a computed name, becomes a view while any of it is mocked. */
function viewIfMocked(
  world: World,
  site: Site,
  value: unknown,
  path: string[],
  isWhole: boolean,
  depth = 1,
): unknown {
  if (!isHolder(value) || isFn(value)) return value;
  const isModule = isWhole || world.sightings.isNamespace(value);
  const members = world.slots.membersOf(value);
  if (!isModule && !members) return value;
  // Any export may be reassigned, so no conclusion about a whole module lasts.
  stirred = true;

  const show = (key: string | symbol, member: unknown): unknown => {
    const presented = present(world, value, key, member);
    if (!isModule || typeof key !== 'string') return presented;
    const origin = site.locate([...path, key]);
    const shown = replace(world, site, presented, origin, path.length + 1);
    if (isFn(shown)) return site.binding.marked ? pin(world, shown, origin) : shown;
    return depth < VIEW_DEPTH ? viewIfMocked(world, site, shown, [...path, key], false, depth + 1) : shown;
  };
  const view = (): Holder => {
    const made = mirror(value, { get: (_, key) => show(key, value[key]) });
    views.set(made, value);
    return made;
  };

  if (site.binding.marked && isModule) return obtain(markedViews, value, view);
  if (!world.ownership.mocksAnything()) return value;
  const differs = (key: string | symbol): boolean => {
    const member = read(value, key);
    return member !== UNSEEN && !Object.is(show(key, member), member);
  };
  const keys = isModule ? exportNames(value) : [...members!.keys()];
  return keys.some(differs) ? view() : value;
}
