import type { Shim } from '../../../../babel-plugin/build/protocol';
import type { Coverage } from '../calls/coverage';
import type { Spy } from '../calls/spy';
import type { CompiledModule } from '../modules/compiled-module';
import type { ImportedValues } from '../modules/imported-values';
import type { KeptReferences } from '../modules/kept-references';
import type { Site } from '../modules/site';
import type { ScopeTree } from '../scopes/scope-tree';
import { isHolder, type Fn, type Holder } from '../values/basics';
import { PropertyView } from '../values/identity';
import { obtain } from '../values/obtain';
import type { Lookup } from './lookup';
import { SiteCache, type CachedCall } from './site-cache';
import type { StandIns } from './stand-ins';
import type { Substitution } from './substitution';

/**
 * Makes the function that the uses of imports in one module pass through. It looks at a site once, and where
 * the answer cannot change before the next verb, it caches that answer.
 */
export class Shims {
  private readonly caches = new WeakMap<CompiledModule, SiteCache>();
  private readonly filled = new Set<SiteCache>();
  /** `idle` until a test imports `syringe`, then `watching` until the first verb. */
  private mode: 'idle' | 'watching' | 'mocking' = 'idle';

  constructor(
    private readonly tree: ScopeTree,
    private readonly coverage: Coverage,
    private readonly imported: ImportedValues,
    private readonly kept: KeptReferences,
    private readonly standIns: StandIns,
    private readonly substitution: Substitution,
  ) {}

  /** The shim for one load of a module. */
  create(module: CompiledModule, sites: number): Shim {
    const cache = obtain(this.caches, module, () => new SiteCache(sites));
    cache.clear();
    const { open, quiet, calls } = cache;
    const { coverage } = this;
    const shim = (value: unknown, index: number): unknown => {
      // The preamble calls with no site, only to register the module.
      if (index === undefined || open[index]) return value;
      const call = calls[index];
      if (!call || !holds(call, value)) return this.look(module, cache, index, value);
      return coverage.mayBeMocked(call.spy) ? call.mocked : value;
    };
    return Object.assign(shim, { open, quiet });
  }

  /** A test has imported `syringe`, so any value may become a target. */
  startWatching(): void {
    if (this.mode === 'idle') this.mode = 'watching';
    this.clearCaches();
  }

  /** A verb has changed what is mocked. */
  mocksChanged(): void {
    this.mode = 'mocking';
    this.clearCaches();
  }

  /** Makes the shim look again at every site. */
  clearCaches(): void {
    for (const cache of this.filled) cache.clear();
    this.filled.clear();
  }

  private look(module: CompiledModule, cache: SiteCache, index: number, value: unknown): unknown {
    this.filled.add(cache);
    if (this.mode === 'idle' && !module.hasMarks) {
      // A setup file may load a module before the test imports `syringe`, so what it keeps is still noted.
      if (this.tree.settingUp && isHolder(value)) this.note(module.site(index), value, true);
      cache.open[index] = true;
      return value;
    }

    const lookup: Lookup = { site: module.site(index), varies: false, callee: undefined };
    const result = this.mode === 'mocking' || module.hasMarks ? this.substitution.of(lookup, value) : value;
    this.note(lookup.site, value, Object.is(result, value));
    if (lookup.varies) return result;
    if (!lookup.callee) return (cache.quiet[index] = value);
    const call = (cache.calls[index] = this.cachedCall(lookup.site, value, lookup.callee));
    return this.coverage.mayBeMocked(call.spy) ? call.mocked : value;
  }

  private note(site: Site, value: unknown, isReal: boolean): void {
    if (site.binding.kind === 'own' || site.binding.kind === 'promise') return;
    const last = this.imported.note(site, value);
    if (last && site.role === 'keep') this.kept.note(site, last, isReal);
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
