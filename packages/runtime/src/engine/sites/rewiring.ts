import type { Origin } from '../modules/origins';
import type { Lookup } from '../modules/site-caches';
import { ContextValue } from '../scopes/context';
import { isFn, isHolder, type Fn } from '../values/basics';
import { realOf } from '../values/identity';
import { isClass } from '../values/kinds';
import { RewiredViews } from './rewired-views';
import type { SiteNeeds } from './site-needs';

/** The replacements of one `rewire` call, by the value or the constant that each replaces. */
interface Rewiring {
  file: string;
  replacements: Map<unknown, unknown>;
  outer?: Rewiring;
}

const REWIRING = new ContextValue<Rewiring>();

/** Shows a module so that its code runs inside a rewiring. Nothing reloads: the replacements follow each call. */
export function showRewired<T extends object>(needs: SiteNeeds, rewiring: Rewiring, real: T): T {
  const { ownership } = needs;
  needs.caches.watch(needs.compiled.get(rewiring.file)!);
  const inside = <Result>(work: () => Result): Result => {
    const context = ownership.context();
    return ownership.within(REWIRING.set(context, { ...rewiring, outer: REWIRING.of(context) }), work);
  };
  const isOwnClass = (value: unknown): boolean | undefined => {
    const known = needs.declarations.classOf(value);
    return known && known.module.file === rewiring.file;
  };
  return new RewiredViews(inside, isOwnClass).show(real);
}

/** What a site gets in place of `real` because of the rewirings that the running work is in. */
export function presentRewired(
  needs: SiteNeeds,
  lookup: Lookup,
  real: unknown,
  origin: Origin | undefined,
): unknown {
  const { ownership, compiled, caches } = needs;
  const { site } = lookup;
  caches.consult(lookup, compiled.get(site.file));
  caches.consult(lookup, compiled.get(origin?.file));
  const current = REWIRING.of(ownership.context());
  if (!current || site.binding.kind === 'own') return real;
  const own = nearest(current, site.file);
  const key = isHolder(real) ? realOf(real) : origin;
  if (own?.replacements.has(key)) return own.replacements.get(key);
  const isRewiredFunction = origin && isFn(real) && !isClass(real) && nearest(current, origin.file);
  return isRewiredFunction ? unrewired(needs, real, origin) : real;
}

/** Whoever imports a rewired module gets the original, even when the rewired one is further up the stack. */
function unrewired(needs: SiteNeeds, real: Fn, origin: Origin): Fn {
  const spy = needs.spies.find(real, origin);
  const original = spy && needs.active.isMocked(spy) ? needs.standIns.of(spy, real) : real;
  return showRewired(needs, { file: origin.file, replacements: new Map() }, original);
}

function nearest(rewiring: Rewiring | undefined, file: string): Rewiring | undefined {
  return !rewiring || rewiring.file === file ? rewiring : nearest(rewiring.outer, file);
}
