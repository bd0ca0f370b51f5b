import type { Spy } from '../calls/spy';
import type { Fn } from '../values/basics';

/** The cached result for a site that calls a function which some scope mocks. */
export interface CachedCall {
  /** The value of the site's binding. */
  value: unknown;
  spy: Spy;
  fn: Fn;
  /** The name under which the site reads the function from a module, where something else may be put. */
  key: string | undefined;
  /** What the site gets while the running work mocks the function. */
  mocked: unknown;
}

/** The answers that the shim has left for the next use of one module's sites. Every load of the module shares them. */
export class SiteCache {
  /** See `Shim.open`. */
  readonly open: boolean[];
  /** See `Shim.quiet`. A site that is not quiet holds the array itself, which no import can be. */
  readonly quiet: unknown[];
  readonly calls: (CachedCall | undefined)[];

  constructor(sites: number) {
    this.open = new Array(sites);
    this.quiet = new Array(sites);
    this.calls = new Array(sites);
    this.clear();
  }

  /** Drops the answers, and with them the values that they hold. */
  clear(): void {
    this.open.fill(false);
    this.quiet.fill(this.quiet);
    this.calls.fill(undefined);
  }
}

/**
 * Knows when cached answers go stale. They hold for every scope, so that is not at each verb, but only when
 * something is mocked or overridden that never was before.
 */
export class SiteCaches {
  #isNeeded = false;
  private readonly filled = new Set<SiteCache>();
  private readonly keeping: [SiteCache, number][] = [];
  private readonly visited = new WeakSet<object>();

  /** Whether anything has ever been mocked or overridden that a site could meet. Until then, none needs a look. */
  get isNeeded(): boolean {
    return this.#isNeeded;
  }

  /** Notes that a cache holds an answer, and for which site if that one may store its value. */
  noteFilled(cache: SiteCache, keepingSite?: number): void {
    this.filled.add(cache);
    if (keepingSite !== undefined) this.keeping.push([cache, keepingSite]);
  }

  /** Notes that some answer depends on what is known of an object's properties. */
  noteVisited(holder: object): void {
    this.visited.add(holder);
  }

  /** An export has become a target. */
  invalidate(): void {
    this.#isNeeded = true;
    this.clear();
  }

  /** A property has become a target. Most objects are a test's own, which no site has met. */
  invalidateFor(holder: object): void {
    if (!this.#isNeeded || this.visited.has(holder)) this.invalidate();
  }

  /** Makes the shim look again at every site. */
  clear(): void {
    for (const cache of this.filled) cache.clear();
    this.filled.clear();
    this.keeping.length = 0;
  }

  /**
   * Drops the cached results of sites that may store their value, so that the next hook or test to do so is recorded.
   */
  clearKeepingSites(): void {
    for (const [{ quiet }, index] of this.keeping.splice(0)) quiet[index] = quiet;
  }
}
