import type { Spy } from '../calls/spy';
import type { EarlyTargets } from '../modules/early-targets';
import type { KeptReferences } from '../modules/kept-references';
import type { Origin } from '../modules/origins';
import type { Site } from '../modules/site';
import type { Fn, Holder } from '../values/basics';
import { realOf } from '../values/identity';
import { isClass, isErrorClass } from '../values/kinds';
import type { ExportSpies } from './export-spies';
import type { Properties } from './properties';
import type { SiteCaches } from './site-cache';
import { spyOf, type StandIns } from './stand-ins';

/**
 * Gives a function's stand-in for good, so that a reference kept now meets a later mock. A marked import is always
 * pinned. A target that is known early is pinned once some site keeps it, and from then on at every site, so that
 * all compiled code agrees on its identity.
 */
export class Pins {
  #hasLasting = false;
  private readonly lasting = new WeakSet<Spy>();

  constructor(
    private readonly early: EarlyTargets,
    private readonly kept: KeptReferences,
    private readonly spies: ExportSpies,
    private readonly properties: Properties,
    private readonly standIns: StandIns,
    private readonly caches: SiteCaches,
  ) {}

  /** Whether any function is pinned at every site. */
  get hasLasting(): boolean {
    return this.#hasLasting;
  }

  /** Whether a site could need a pin, or could build an instance of a target, before anything is mocked. */
  mayConcern({ binding, role }: Site): boolean {
    return binding.marked === true || (!this.early.isEmpty && (role === 'keep' || role === 'call'));
  }

  /** Whether a site keeps a target that is known early, or something that holds one. */
  keepsTarget(site: Site, path: string[]): boolean {
    return mayKeep(site) && this.early.touches(site, path);
  }

  /** Whether a site calls a class that is a target known early, or whose methods are. */
  buildsTarget(site: Site, value: Fn): boolean {
    return (
      site.role === 'call' && isClass(value) && !isErrorClass(value) && this.early.touches(site, site.path)
    );
  }

  /** What a site gets for a function at a path, which it read from `holder` if that is no module. */
  present(site: Site, path: string[], fn: Fn, origin: Origin | undefined, holder?: Holder): Fn {
    const key = path.at(-1)!;
    const real = realOf(fn);
    const known =
      spyOf(fn) ?? (holder ? this.properties.knownOf(holder)?.get(key)?.spy : this.spies.find(fn, origin));
    const pin = (): Spy =>
      spyOf(fn) ?? (holder ? this.properties.spyOfMethod(holder, key, fn) : this.spies.of(fn, origin));
    if (known?.isStub || isErrorClass(fn)) return fn;
    if (known && this.lasting.has(known)) return this.standIns.of(known, real);
    if (this.shouldLast(site, path, real)) return this.standIns.of(this.makeLasting(pin()), real);
    return site.binding.marked ? this.standIns.of(pin(), real) : fn;
  }

  /** A class is not pinned: it may be an injection token. Nor is a function that some code has kept already. */
  private shouldLast(site: Site, path: string[], real: Fn): boolean {
    return mayKeep(site) && !isClass(real) && !this.kept.isKept(real) && this.early.covers(site, path);
  }

  private makeLasting(spy: Spy): Spy {
    this.#hasLasting = true;
    this.lasting.add(spy);
    this.caches.invalidate();
    return spy;
  }
}

/**
 * Whether a site may store its value. A module's use of its own export inside a function is left to `internalCalls`.
 */
function mayKeep({ binding, role, atLoad }: Site): boolean {
  return binding.kind === 'promise' || (role === 'keep' && (binding.kind !== 'own' || atLoad));
}
