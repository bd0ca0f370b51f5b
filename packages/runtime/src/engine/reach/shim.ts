import type { Shim } from '@syringe/babel-plugin/protocol';
import type { Coverage } from '../calls/coverage';
import type { Spy } from '../calls/spy';
import type { CompiledModule } from '../modules/compiled-module';
import type { Site } from '../modules/site';
import type { SiteNotes } from '../modules/site-notes';
import { isHolder, type Fn, type Holder } from '../values/basics';
import { PropertyView } from '../values/identity';
import { obtain } from '../values/obtain';
import { checkDataUse } from './data-uses';
import type { Lookup } from './lookup';
import type { Pins } from './pins';
import { SiteCache, type CachedCall, type SiteCaches } from './site-cache';
import type { StandIns } from './stand-ins';
import type { Substitution } from './substitution';

/**
 * Makes the function that the uses of imports in one module pass through. It looks at a site once, and where
 * the answer holds for every scope, it caches that answer.
 */
export class Shims {
  private readonly byModule = new WeakMap<CompiledModule, SiteCache>();
  private isIdle = true;

  constructor(
    private readonly coverage: Coverage,
    private readonly caches: SiteCaches,
    private readonly notes: SiteNotes,
    private readonly pins: Pins,
    private readonly standIns: StandIns,
    private readonly substitution: Substitution,
  ) {}

  /** The shim for one load of a module. */
  create(module: CompiledModule, sites: number): Shim {
    const cache = obtain(this.byModule, module, () => new SiteCache(sites));
    cache.clear();
    const { open, quiet, calls } = cache;
    const { coverage } = this;
    const shim = (value: unknown, index: number): unknown => {
      // A call with no site only registers the module.
      if (index === undefined || open[index]) return value;
      const call = calls[index];
      if (call && holds(call, value)) return coverage.mayBeMocked(call.spy) ? call.mocked : value;
      return this.isIdle && !module.hasMarks
        ? this.open(module, cache, index, value)
        : this.look(module.site(index), cache, index, value);
    };
    return Object.assign(shim, { open, quiet });
  }

  /** A test has imported `syringe`, so any value may become a target. */
  startWatching(): void {
    this.isIdle = false;
    this.caches.clear();
  }

  private open(module: CompiledModule, cache: SiteCache, index: number, value: unknown): unknown {
    // A setup file may load a module before the test imports `syringe`, so what it does then is still noted.
    if (this.notes.isLoading && isHolder(value)) this.notes.note(module.site(index), value, true);
    this.caches.noteFilled(cache);
    cache.open[index] = true;
    return value;
  }

  private look(site: Site, cache: SiteCache, index: number, value: unknown): unknown {
    // The objects along a target's path may differ at each use, and the verb must know how it came by the last.
    const lookup: Lookup = {
      site,
      varies: site.role === 'target' && site.path.length > 0,
      callee: undefined,
    };
    const result =
      this.caches.isNeeded || this.pins.mayConcern(site) ? this.substitution.of(lookup, value) : value;
    this.notes.note(site, value, Object.is(result, value));
    if (site.role === 'data') checkDataUse(site, result);
    if (lookup.varies) return result;
    this.caches.noteFilled(cache, site.role === 'keep' && isHolder(value) ? index : undefined);
    if (!lookup.callee) return (cache.quiet[index] = value);
    const call = (cache.calls[index] = this.cachedCall(site, value, lookup.callee));
    return this.coverage.mayBeMocked(call.spy) ? call.mocked : value;
  }

  private cachedCall(site: Site, value: unknown, { spy, fn }: { spy: Spy; fn: Fn }): CachedCall {
    const standIn = this.standIns.forCallSite(spy, fn, site);
    const [key] = site.path;
    return {
      value,
      spy,
      fn,
      key,
      mocked: key === undefined ? standIn : new PropertyView(value, key, standIn),
    };
  }
}

function holds({ value, key, fn }: CachedCall, now: unknown): boolean {
  return now === value && (key === undefined || (now as Holder)[key] === fn);
}
