import type { Key } from '../values/basics';
import { obtain } from '../values/obtain';
import type { Site } from './site';

/** The answers that the shim has left for the next use of one module's sites. Every load of the module shares them. */
export interface SiteCache<Call = unknown> {
  /** See `Shim.open`. */
  readonly open: boolean[];
  /** See `Shim.quiet`. A site that is not quiet holds the array itself, which no import can be. */
  readonly quiet: unknown[];
  /** For each site that calls a function which some scope mocks, all that it takes to choose between the two. */
  readonly calls: (Call | undefined)[];
}

/** Why a thing is watched: the spy through which scopes mock it, or any other reason. */
type Reason = object | 'other';

/** Stands for a thing itself, and not for one of its properties. */
const ITSELF = Symbol('itself');

/**
 * Which sites need a lookup: those of marked modules alone, every use of an import once a test has imported `syringe`,
 * and uses of stubs too once a module has been kept from loading.
 */
export const enum Level {
  Marked,
  Imports,
  Stubs,
}

/** One look at a site. The steps on the way say what they consult, and `SiteCaches.keep` decides from that. */
export interface Lookup {
  readonly site: Site;
  /** Why the things that it has consulted are watched. */
  readonly met: Set<Reason>;
}

/**
 * Decides which answers of the shim are cached, and when they are dropped. A cached answer holds for every scope, so
 * there is one rule. Whatever some scope may replace is *watched*. An answer is not cached if its lookup consulted
 * something that is watched, and it is dropped when something that it consulted comes to be.
 */
export class SiteCaches {
  #isWatching = false;
  #level = Level.Marked;
  private readonly byModule = new WeakMap<object, SiteCache>();
  private readonly filled = new Set<SiteCache>();
  private readonly forOneStep: [SiteCache, number][] = [];
  private readonly renewable = new Map<Site, unknown>();
  private readonly watched = new WeakMap<object, Map<Key, Reason>>();
  private readonly consulted = new WeakSet<object>();

  /** Whether anything is watched. Until then, a lookup need consult nothing. */
  get isWatching(): boolean {
    return this.#isWatching;
  }

  /** Which sites need a lookup. */
  get level(): Level {
    return this.#level;
  }

  /** Notes that more sites may need one. An answer from a lower level took no account of them. */
  raiseTo(level: Level): void {
    if (level <= this.#level) return;
    this.#level = level;
    this.dropAll();
  }

  /** The empty cache for a module that starts to load. */
  of<Call>(module: object, sites: number): SiteCache<Call> {
    const make = (): SiteCache => ({
      open: new Array(sites),
      quiet: new Array(sites),
      calls: new Array(sites),
    });
    return empty(obtain(this.byModule, module, make)) as SiteCache<Call>;
  }

  /** Notes that scopes may replace an export, a function, a module or a property, by a spy or in another way. */
  watch(thing: object, key: Key = ITSELF, spy?: object): void {
    const reasons = obtain(this.watched, thing, () => new Map<Key, Reason>());
    const earlier = reasons.get(key);
    const reason = spy && (earlier ?? spy) === spy ? spy : 'other';
    if (reason === earlier) return;
    reasons.set(key, reason);
    // Most objects are a test's own, which no site has met.
    if (!this.#isWatching || this.consulted.has(thing)) this.dropAll();
    this.#isWatching = true;
  }

  /** Notes that a lookup's answer depends on whether scopes may replace a thing. */
  consult({ met }: Lookup, thing: object | undefined, key: Key = ITSELF): void {
    if (!thing) return;
    this.consulted.add(thing);
    const reason = this.watched.get(thing)?.get(key);
    if (reason) met.add(reason);
  }

  /** Notes that a lookup has read something that can change with no word to `watch`, such as an `export let`. */
  consultUnwatchable({ met }: Lookup): void {
    met.add('other');
  }

  /** Whether a lookup's answer holds for every scope, but for whether that has mocked `spy`. */
  holds({ met }: Lookup, spy?: object): boolean {
    return met.size === 0 || (met.size === 1 && spy !== undefined && met.has(spy));
  }

  /** Notes that a site's answer is now in a cache. It may be there only until the next hook or test starts. */
  keep(cache: SiteCache, site: number, isForOneStep: boolean): void {
    this.filled.add(cache);
    if (isForOneStep) this.forOneStep.push([cache, site]);
  }

  /** Notes that a value may pass a site in later steps too, so that its answer can be renewed with no lookup. */
  keepRenewable(site: Site, value: object): void {
    this.renewable.set(site, value);
  }

  /** Whether that still holds. */
  isRenewable(site: Site, value: unknown): boolean {
    return value !== undefined && this.renewable.get(site) === value;
  }

  /** A hook or a test starts. */
  startStep(): void {
    for (const [{ quiet, calls }, site] of this.forOneStep.splice(0)) {
      [quiet[site], calls[site]] = [quiet, undefined];
    }
  }

  private dropAll(): void {
    for (const cache of this.filled) empty(cache);
    this.filled.clear();
    this.forOneStep.length = 0;
    this.renewable.clear();
  }
}

function empty(cache: SiteCache): SiteCache {
  cache.open.fill(false);
  cache.quiet.fill(cache.quiet);
  cache.calls.fill(undefined);
  return cache;
}
