import type { Spy } from '../calls/spy';
import type { Fn } from '../values/basics';

/** For a site that calls a function which some scope mocks: what to use there while the running work does. */
export interface CachedCall {
  /** The value of the site's binding. */
  value: unknown;
  spy: Spy;
  fn: Fn;
  /** The name under which the site reads the function from a module, where something else may be put. */
  key: string | undefined;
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
