import type { Shim } from '@syringe/babel-plugin/protocol';
import type { Spy } from '../calls/spy';
import type { CompiledModule } from '../modules/compiled-module';
import type { Site } from '../modules/site';
import { Level, type SiteCache } from '../modules/site-caches';
import { isHolder, type Fn, type Holder } from '../values/basics';
import { PropertyView } from '../values/identity';
import type { SiteLookup } from './exports';
import type { SiteNeeds } from './site-needs';
import { checkStubUse, growStub } from './stub-uses';
import { substitute } from './substitution';

/** The cached answer for a site that calls a function which some scope mocks. */
interface CachedCall {
  /** The value of the site's binding. */
  value: unknown;
  spy: Spy;
  fn: Fn;
  /** The name under which the site reads the function from a module, where something else may be put. */
  key: string | undefined;
  /** What the site gets while the running work mocks the function. */
  mocked: unknown;
}

type Cache = SiteCache<CachedCall>;

/**
 * Makes the function that the uses of imports in one load of a module pass through. It looks at a site once, and where
 * the answer holds for every scope, it caches that answer.
 */
export function createShim(needs: SiteNeeds, module: CompiledModule, sites: number): Shim {
  const { tree, active, caches } = needs;
  const cache = caches.of<CachedCall>(module, sites);
  const { open, quiet, calls } = cache;
  const shim = (value: unknown, index: number): unknown => {
    // A call with no site only registers the module.
    if (index === undefined || open[index]) return value;
    const call = calls[index];
    if (call && isSameCall(call, value)) return active.mayBeMocked(call.spy) ? call.mocked : value;
    if (caches.level !== Level.Marked || module.hasMarks) {
      return look(needs, module.site(index), cache, index, value);
    }
    // A setup file may load a module before the test imports `syringe`, so what it does then is still noted.
    if (tree.settingUp === 'load' && isHolder(value)) note(needs, module.site(index), value, true);
    return letOpen(needs, cache, index, value);
  };
  return Object.assign(shim, { open, quiet });
}

function letOpen(needs: SiteNeeds, cache: Cache, index: number, value: unknown): unknown {
  needs.caches.keep(cache, index, false);
  cache.open[index] = true;
  return value;
}

function look(needs: SiteNeeds, site: Site, cache: Cache, index: number, value: unknown): unknown {
  const { active, caches, pins, standIns, subjects } = needs;
  const hasStubs = caches.level === Level.Stubs;
  const isLocalData = site.binding.kind === 'local' && site.role === 'data';
  if (isLocalData && !hasStubs) return letOpen(needs, cache, index, value);
  const lookup: SiteLookup = { site, met: new Set(), callee: undefined };
  // The objects along a target's path may differ at each use, and the verb must know how it came by the last.
  if (site.role === 'target' && site.path.length > 0) caches.consultUnwatchable(lookup);
  if (site.runsInTest) subjects.noteRun(lookup);
  if (caches.isRenewable(site, value)) {
    caches.keep(cache, index, true);
    return (cache.quiet[index] = value);
  }
  if (hasStubs) growStub(site, value);
  const mayDiffer = caches.isWatching || pins.mayConcern(site);
  const result = mayDiffer ? substitute(needs, lookup, value) : value;
  const isReal = Object.is(result, value);
  note(needs, site, value, isReal);
  if (hasStubs) checkStubUse(needs, lookup, result);

  const { callee } = lookup;
  if (!caches.holds(lookup, callee?.spy) || !(callee || isReal)) return result;
  caches.keep(cache, index, site.runsInTest || (site.role === 'keep' && isHolder(value)));
  if (!callee) {
    // The answer for a call expires only so that `noteRun` hears of each test that makes it.
    if (site.runsInTest && site.role === 'call' && isHolder(value)) caches.keepRenewable(site, value);
    return (cache.quiet[index] = value);
  }
  const standIn = standIns.forCallSite(callee.spy, callee.fn, site);
  const [key] = site.path;
  const mocked = key === undefined ? standIn : new PropertyView(value, key, standIn);
  cache.calls[index] = { value, spy: callee.spy, fn: callee.fn, key, mocked };
  return active.mayBeMocked(callee.spy) ? mocked : value;
}

/** Records which import a site's value is, and whether it is kept or called early. */
function note(needs: SiteNeeds, site: Site, root: unknown, isReal: boolean): void {
  const { tree, imported, earlyUses } = needs;
  const { kind } = site.binding;
  if (kind === 'promise' || kind === 'local' || (kind === 'own' && tree.settingUp !== 'load')) return;
  const values = imported.valuesAlong(site, root);
  if (kind !== 'own') imported.note(site, values);
  earlyUses.note(site, values, isReal);
}

function isSameCall({ value, key, fn }: CachedCall, now: unknown): boolean {
  return now === value && (key === undefined || (now as Holder)[key] === fn);
}
