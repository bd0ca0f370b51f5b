import { hasNoAnswer, runsOriginal } from '../calls/active-mocks';
import type { Spy } from '../calls/spy';
import { internalCall } from '../messages/imports';
import type { Origin } from '../modules/origins';
import type { Site } from '../modules/site';
import type { Lookup } from '../modules/site-caches';
import { spyOf } from '../stand-ins/stand-ins';
import { isFn, type Fn } from '../values/basics';
import { realOf } from '../values/identity';
import { presentRewired } from './rewiring';
import type { SiteNeeds } from './site-needs';

/** One look at a site. */
export interface SiteLookup extends Lookup {
  /** The function that the site calls, if some scope mocks it. */
  callee?: { spy: Spy; fn: Fn };
}

/**
 * What the running work gets for the value after `depth` properties of a site's path: a rewiring, an override, a
 * mock, or the value itself.
 */
export function presentExport(
  needs: SiteNeeds,
  lookup: SiteLookup,
  real: unknown,
  origin: Origin | undefined,
  depth: number,
): unknown {
  const { caches, spies, overrides, reloads } = needs;
  const { site } = lookup;
  const rewired = presentRewired(needs, lookup, real, origin);
  if (!Object.is(rewired, real)) return rewired;
  caches.consult(lookup, origin);
  if (origin) reloads.check(lookup, origin, real);
  // A module that is one value is that value to `require()`, and a namespace around it to `import * as`.
  const isValue = origin && (origin.name !== undefined || site.binding.kind === 'require');
  const value = isValue ? overrides.valueOf(origin, real) : real;
  if (!isFn(value)) return value;

  caches.consult(lookup, realOf(value));
  // What an override put there is not the export's own function.
  const spy = spies.find(realOf(value), value === real ? origin : undefined);
  if (isOwnFunction(site, depth)) return presentInternal(needs, lookup, realOf(value), spy);
  if (spyOf(value)) return value;
  return displaced(needs, value, spy, origin) ?? (spy ? mocked(needs, lookup, value, spy, depth) : value);
}

/** Handles an assignment to an export that the running work has overridden or mocked. Says whether it did. */
export function absorbInExport(
  { spies, overrides }: SiteNeeds,
  origin: Origin | undefined,
  real: unknown,
  value: unknown,
): boolean {
  if (!origin) return false;
  const spy = spies.lastAt(origin);
  return overrides.absorb(origin, value, spy) || overrides.absorbOverMock(origin, value, spy, real);
}

/** A mocked export stays mocked over whatever is in its place, such as an earlier override or a `jest.spyOn`. */
function displaced(
  { spies, active, standIns }: SiteNeeds,
  fn: Fn,
  own: Spy | undefined,
  origin: Origin | undefined,
): Fn | undefined {
  const earlier = spies.lastAt(origin);
  if (!earlier || earlier === own || earlier.method) return undefined;
  const isOnlyMock = active.isMocked(earlier) && !(own && active.isMocked(own));
  return isOnlyMock ? standIns.of(earlier, fn) : undefined;
}

function mocked(
  { caches, active, standIns }: SiteNeeds,
  lookup: SiteLookup,
  fn: Fn,
  spy: Spy,
  depth: number,
): Fn {
  const { role, path } = lookup.site;
  // The shim can cache a call of `send()` or `Mailer.send()`, but not of a longer path.
  if (role === 'call' && depth === path.length && depth < 2) lookup.callee = { spy, fn };
  else caches.consultUnwatchable(lookup);
  return active.isMocked(spy) ? standIns.of(spy, fn) : fn;
}

/** A module's call of its own function gets the mock only with `internalCalls: true`. If that is unset, it warns. */
function presentInternal(needs: SiteNeeds, lookup: Lookup, fn: Fn, spy: Spy | undefined): Fn {
  const { ownership, messenger, active, caches, standIns, subjects } = needs;
  if (!spy || spyOf(fn)) return fn;
  caches.consultUnwatchable(lookup);
  const { site } = lookup;
  const mock = active.of(ownership.owner(), spy);
  const internalCalls = mock.fallback?.internalCalls;
  if (mock.visibility !== 'direct') return fn;
  if (internalCalls) return standIns.of(spy, fn);
  const callsIt = site.role === 'call' && site.binding.names.length + site.path.length === 1;
  const isMeant = runsOriginal(mock) || (hasNoAnswer(mock) && subjects.isIn(mock.owner, site.file));
  if (internalCalls === undefined && callsIt && !isMeant) {
    messenger.warn(`internal ${site.file} ${spy.label}`, () =>
      internalCall(messenger.where(site)!, spy.label),
    );
  }
  return fn;
}

/** Whether a site has reached one of its own module's exports, and not an import that the module passes on. */
function isOwnFunction({ binding }: Site, depth: number): boolean {
  return binding.kind === 'own' && !binding.passedOn && binding.names.length + depth === 1;
}
