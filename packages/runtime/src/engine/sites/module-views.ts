import type { Site } from '../modules/site';
import type { Lookup } from '../modules/site-caches';
import { spyOf } from '../stand-ins/stand-ins';
import { isFn, isHolder, type Holder, type Key } from '../values/basics';
import { realOf, standFor, stubs } from '../values/identity';
import { exportNames, read, UNSEEN } from '../values/read';
import { createView } from '../values/view';
import { absorbInExport, presentExport } from './exports';
import type { SiteNeeds } from './site-needs';

/** How many modules deep a view looks for something mocked: a namespace, its `default`, then `promises`. */
const VIEW_DEPTH = 3;

/**
 * Shows a module or object that is passed around whole, or read by a computed name. It gives a view if any of the
 * value is mocked or may be later, and else the value itself.
 */
export function presentWhole(
  needs: SiteNeeds,
  lookup: Lookup,
  value: unknown,
  path: string[],
  isWhole: boolean,
  depth = 1,
): unknown {
  const { namespaces, properties, pins, caches } = needs;
  if (!isHolder(value) || isFn(value) || stubs.has(value)) return value;
  const isModule = isWhole || namespaces.isModule(value);
  const known = properties.knownOf(value);
  caches.consult(lookup, value);
  if (!isModule && !known) return value;
  caches.consultUnwatchable(lookup);

  const show = (key: Key, member: unknown): unknown => {
    const property = properties.knownOf(value)?.get(key);
    const shown = property ? properties.present(property, member) : member;
    return isModule && typeof key === 'string'
      ? presentMember(needs, lookup, shown, [...path, key], depth)
      : shown;
  };
  const view = (): Holder => viewOf(needs, lookup.site, value, isModule ? path : undefined, show);
  const differs = (key: Key): boolean => {
    const member = read(value, key);
    return member !== UNSEEN && !Object.is(show(key, member), member);
  };

  const pinned = isModule ? pins.presentModule(lookup.site, path, value, view) : undefined;
  if (pinned || !(isAnythingMocked(needs) || pins.hasLasting)) return pinned ?? value;
  // A patch that is in place needs no view, and reading it could run a getter.
  const unpatched = (): Key[] =>
    [...known!.values()].flatMap(({ key, patch }) => (patch.isInPlace() ? [] : key));
  return (isModule ? exportNames(value) : unpatched()).some(differs) ? view() : value;
}

/** Whether any mock, override or replacement could apply to the running work. */
export function isAnythingMocked({ ownership, mocks, overrides }: SiteNeeds): boolean {
  return (
    ownership.context()?.values !== undefined ||
    ownership.candidates().some((scope) => mocks.coversAny(scope) || overrides.appliesTo(scope))
  );
}

function viewOf(
  needs: SiteNeeds,
  site: Site,
  real: Holder,
  path: string[] | undefined,
  show: (key: Key, member: unknown) => unknown,
): Holder {
  const isAbsorbed = (key: Key, value: unknown): boolean =>
    path !== undefined &&
    typeof key === 'string' &&
    absorbInExport(needs, needs.origins.from(site, [...path, key]), read(real, key), value);
  const view = createView(real, {
    get: (_, key) => show(key, real[key]),
    // A runner's `spyOn` may look here, and not read the property, to find that it is mocked already.
    describe(key, descriptor) {
      const shown = path && isAnythingMocked(needs) && show(key, read(real, key));
      const spy = spyOf(shown);
      if (!spy || !needs.active.current(spy)) return descriptor;
      return descriptor.get ? { ...descriptor, get: () => shown } : { ...descriptor, value: shown };
    },
    // Code that assigns back a stand-in which it read earlier is restoring the real function.
    set: (_, key, value) => isAbsorbed(key, value) || Reflect.set(real, key, realOf(value)),
  });
  return standFor(view, real);
}

function presentMember(
  needs: SiteNeeds,
  lookup: Lookup,
  real: unknown,
  path: string[],
  depth: number,
): unknown {
  const origin = needs.origins.from(lookup.site, path);
  const shown = presentExport(needs, lookup, real, origin, path.length);
  if (!isFn(shown)) {
    return depth < VIEW_DEPTH ? presentWhole(needs, lookup, shown, path, false, depth + 1) : shown;
  }
  return realOf(shown) === realOf(real) ? needs.pins.present(lookup.site, path, shown, origin) : shown;
}
