import type { Shim } from '@syringe/babel-plugin/protocol';

/**
 * One load of a compiled module. An engine serves one test file and starts only if that file needs it, so the module
 * gets a shim that leads to whichever engine is running, and to none at first.
 */
export class Link {
  /** What the compiled module calls. */
  readonly shim: Shim;
  /** The sites that the present engine has given something other than the real value. */
  readonly replaced = new Set<number>();
  /** The first value at each site that ran while a test file was loading. */
  private readonly usesAtLoad = new Map<number, unknown>();
  private engineShim?: Shim;

  constructor(
    readonly file: string,
    readonly facts: string,
    readonly sites: number,
    readonly classes: (() => unknown[]) | undefined,
    isLoading: () => boolean,
  ) {
    const pass = (value: unknown, site?: number): unknown => {
      if (site === undefined) return value;
      if (isLoading() && !this.usesAtLoad.has(site)) this.usesAtLoad.set(site, value);
      if (!this.engineShim) {
        this.shim.open[site] = true;
        return value;
      }
      const given = this.engineShim(value, site);
      if (!Object.is(given, value)) this.replaced.add(site);
      return given;
    };
    this.shim = pass as Shim;
    this.leadTo(undefined);
  }

  /** Whether the module imports `syringe`. */
  get usesSyringe(): boolean {
    return this.facts.includes('"syringe":""');
  }

  /** Whether the module has marked imports, which need the engine before any test does. */
  get hasMarks(): boolean {
    return this.facts.includes('"marked":true');
  }

  /** Whether it holds only the targets of a file that has yet to run. */
  get isAnnouncement(): boolean {
    return this.facts.includes('"announcement":true');
  }

  /** Passes what the module used as it loaded to an engine that was not there to see it. */
  replay(): void {
    for (const [site, value] of this.usesAtLoad) this.shim(value, site);
  }

  /** Sends the module's uses to an engine's shim, or with none, lets them all pass. */
  leadTo(engineShim: Shim | undefined): void {
    this.engineShim = engineShim;
    this.replaced.clear();
    this.shim.open = engineShim?.open ?? new Array<boolean>(this.sites).fill(false);
    // No value is quiet yet, not even `undefined`.
    this.shim.quiet = engineShim?.quiet ?? new Array<unknown>(this.sites).fill(this);
  }
}
