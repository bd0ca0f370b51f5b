import type { Site } from '../modules/site';
import type { Lookup } from '../modules/site-caches';
import type { Property } from '../properties/properties';
import { spyOf } from '../stand-ins/stand-ins';
import { isFn, isHolder, isProxy, type Holder } from '../values/basics';
import { PropertyView, realOf } from '../values/identity';
import { isThenable } from '../values/kinds';
import { peek, read, UNSEEN } from '../values/read';
import { createView } from '../values/view';
import { presentExport, type SiteLookup } from './exports';
import { isAnythingMocked, presentWhole } from './module-views';
import type { SiteNeeds } from './site-needs';

/** What the running work should get in place of the value of a site's binding. Most often that is the value itself. */
export function substitute(needs: SiteNeeds, lookup: SiteLookup, value: unknown): unknown {
  const { site } = lookup;
  if (site.binding.kind === 'local') {
    return site.role === 'call' && isFn(value) ? needs.instances.present(lookup, value) : value;
  }
  if (site.binding.kind !== 'promise') return follow(needs, lookup, value, 0);
  // An `import()` is still loading, so this substitutes in the module once its promise resolves.
  needs.caches.consultUnwatchable(lookup);
  const mayMatter = site.binding.marked || isAnythingMocked(needs) || needs.pins.keepsTarget(site, []);
  if (!isThenable(value) || !mayMatter) return value;
  return value.then((namespace) => presentWhole(needs, lookup, namespace, [], true));
}

/** Walks the properties that the site reads. `holder` is the ordinary object that `real` was read from. */
function follow(
  needs: SiteNeeds,
  lookup: SiteLookup,
  real: unknown,
  depth: number,
  holder?: Holder,
): unknown {
  const { site } = lookup;
  const value = presentExport(needs, lookup, real, needs.origins.at(site, depth), depth);
  if (!isHolder(value)) return value;
  if (depth === site.path.length) return atEnd(needs, lookup, value, real, holder);
  // A static method expects the real class as `this`. Only `send.mock` and its kind, and the properties of a proxy,
  // need the stand-in.
  const isStatic =
    value !== real &&
    isFn(value) &&
    !isProxy(realOf(value)) &&
    peek(realOf(value), site.path[depth]) !== undefined;
  return through(needs, lookup, isStatic ? realOf(value) : value, depth);
}

/** Reads the next property. If that is replaced, a view of the object takes it to the point of use. */
function through(needs: SiteNeeds, lookup: SiteLookup, object: Holder, depth: number): unknown {
  const { namespaces, origins, properties, caches } = needs;
  const { site } = lookup;
  const key = site.path[depth];
  // A barrel may pass a module on as a copy that has nothing but getters, as esbuild's output does.
  const origin = origins.at(site, depth);
  const isModule =
    namespaces.isModuleAt(site, depth, object) || (origin !== undefined && origin.name === undefined);
  const property = properties.knownOf(object)?.get(key);
  const member = isModule ? read(object, key) : memberAt(needs, site, object, key, property);
  caches.consult(lookup, object, key);
  // An export may be reassigned, and in an import cycle it may not be set yet.
  const isUnset = member === UNSEEN || member === undefined;
  if (isModule && (isUnset || origins.at(site, depth + 1)?.mutable)) caches.consultUnwatchable(lookup);
  if (member === UNSEEN) return object;

  const shown = property ? properties.present(property, member) : member;
  const next = follow(needs, lookup, shown, depth + 1, isModule ? undefined : object);
  // An ordinary object's method may be reassigned.
  if (!isModule && lookup.callee) caches.consultUnwatchable(lookup);
  if (Object.is(next, member)) return object;
  if (!isFn(next) || spyOf(next)) return new PropertyView(object, key, next);
  // This function does not know to look behind a view for its `this`.
  return Object.create(object, { [key]: { value: next } });
}

/** A getter or a proxy's trap runs only where the site could not otherwise meet a mock. */
function memberAt(
  { pins }: SiteNeeds,
  site: Site,
  object: Holder,
  key: string,
  property: Property | undefined,
): unknown {
  const member = peek(object, key);
  if (member !== UNSEEN || realOf(object) !== object || spyOf(object)) return member;
  const isOutOfReach = property !== undefined && !property.patch.isInPlace();
  return isOutOfReach || pins.keepsTarget(site, site.path) ? read(object, key) : UNSEEN;
}

function atEnd(
  needs: SiteNeeds,
  lookup: Lookup,
  value: Holder,
  real: unknown,
  holder: Holder | undefined,
): unknown {
  const { origins, pins, instances } = needs;
  const { site } = lookup;
  const { path, picks, role } = site;
  const isReplaced = realOf(value) !== realOf(real);
  if (role === 'keep' && picks.length > 0 && !isReplaced && picksMethods(needs, site, value)) {
    return withPinnedMethods(needs, site, value);
  }
  if (!isFn(value)) {
    return role === 'target'
      ? value
      : presentWhole(needs, lookup, value, path, site.isWholeModule(path.length));
  }
  if (isReplaced) return value;
  if (role === 'call') return instances.present(lookup, value);
  // Perhaps a class extends it.
  if (site.atLoad) instances.note(site, value);
  return pins.present(site, path, value, origins.at(site, path.length), holder);
}

/** Whether a site is like `const { query } = db`, for an object or function whose methods need pins. */
function picksMethods({ namespaces, pins }: SiteNeeds, site: Site, value: Holder): boolean {
  if (!isFn(value) && namespaces.isModuleAt(site, site.path.length, value)) return false;
  return site.binding.marked === true || pins.keepsTarget(site, site.path);
}

function withPinnedMethods({ namespaces, origins, pins }: SiteNeeds, site: Site, value: Holder): Holder {
  const real = realOf(value);
  const holder = namespaces.isModuleAt(site, site.path.length, real) ? undefined : real;
  return createView(real, {
    get(_, key) {
      const member = value[key];
      if (!isFn(member) || typeof key !== 'string') return member;
      const path = [...site.path, key];
      return pins.present(site, path, member, origins.from(site, path), holder);
    },
  });
}
