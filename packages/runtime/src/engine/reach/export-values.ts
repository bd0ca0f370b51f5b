import type { Coverage } from '../calls/coverage';
import type { Spy } from '../calls/spy';
import type { Origin } from '../modules/origins';
import type { Site } from '../modules/site';
import type { Ownership } from '../scopes/ownership';
import { isFn, isHolder, type Fn } from '../values/basics';
import { realOf } from '../values/identity';
import type { ExportSpies } from './export-spies';
import type { Lookup } from './lookup';
import type { Overrides } from './overrides';
import type { Reloads } from './reloads';
import type { Rewirings } from './rewiring';
import { spyOf, type StandIns } from './stand-ins';

/** Applies to one export what scopes have set on it: a rewiring, an override or a mock. */
export class ExportValues {
  constructor(
    private readonly ownership: Ownership,
    private readonly coverage: Coverage,
    private readonly spies: ExportSpies,
    private readonly standIns: StandIns,
    private readonly overrides: Overrides,
    private readonly rewirings: Rewirings,
    private readonly reloads: Reloads,
  ) {}

  /** What the running work gets for the value after `depth` properties of a site's path. */
  present(lookup: Lookup, real: unknown, origin: Origin | undefined, depth: number): unknown {
    const rewired = this.rewired(lookup, real, origin);
    if (rewired !== real) return rewired;
    const value = origin ? this.overridden(lookup, real, origin) : real;
    if (origin) this.checkForReload(lookup, real, origin);
    if (!isFn(value)) return value;

    // What an override put there is not the export's own function.
    const ownOrigin = value === real ? origin : undefined;
    if (isOwnFunction(lookup.site, depth)) return this.usedInternally(lookup, realOf(value), ownOrigin);
    if (spyOf(value)) return value;
    const spy = this.spies.find(value, ownOrigin);
    return (
      this.displaced(lookup, value, spy, ownOrigin) ?? (spy ? this.mocked(lookup, value, spy, depth) : value)
    );
  }

  private rewired(lookup: Lookup, real: unknown, origin: Origin | undefined): unknown {
    if (!this.rewirings.concerns(lookup.site, origin)) return real;
    lookup.varies = true;
    return this.rewirings.present(lookup.site, real, origin);
  }

  private overridden(lookup: Lookup, real: unknown, origin: Origin): unknown {
    lookup.varies ||= this.overrides.isKnown(origin);
    return this.overrides.valueOf(origin, real);
  }

  private checkForReload(lookup: Lookup, real: unknown, origin: Origin): void {
    if (!this.reloads.isNewCopy(origin, real)) return;
    lookup.varies = true;
    const { role, binding } = lookup.site;
    if (role !== 'target' && binding.kind !== 'own' && isHolder(real)) this.reloads.check(origin, real);
  }

  /** A module's use of its own function meets the mock only with `internalCalls`. */
  private usedInternally(lookup: Lookup, fn: Fn, origin: Origin | undefined): Fn {
    const spy = spyOf(fn) ? undefined : this.spies.find(fn, origin);
    if (!spy) return fn;
    lookup.varies = true;
    const { fallback } = this.coverage.planOf(this.ownership.owner(), spy);
    return fallback?.internalCalls ? this.standIns.of(spy, fn) : fn;
  }

  /** A mocked export stays mocked when something else is put in its place, as a mocked method does. */
  private displaced(
    lookup: Lookup,
    fn: Fn,
    own: Spy | undefined,
    origin: Origin | undefined,
  ): Fn | undefined {
    const earlier = this.spies.lastAt(origin);
    if (!earlier || earlier === own || earlier.method) return undefined;
    lookup.varies = true;
    const isOnlyMock = this.coverage.isMocked(earlier) && !(own && this.coverage.isMocked(own));
    return isOnlyMock ? this.standIns.of(earlier, fn) : undefined;
  }

  private mocked(lookup: Lookup, fn: Fn, spy: Spy, depth: number): Fn {
    const { role, path } = lookup.site;
    // The shim can cache a call of `send()` or `Mailer.send()`, but not of a longer path.
    if (role === 'call' && depth === path.length && depth < 2) lookup.callee = { spy, fn };
    else lookup.varies = true;
    return this.coverage.isMocked(spy) ? this.standIns.of(spy, fn) : fn;
  }
}

/** Whether a site has reached one of its own module's exports, and not an import that the module passes on. */
function isOwnFunction({ binding }: Site, depth: number): boolean {
  return binding.kind === 'own' && !binding.passedOn && binding.names.length + depth === 1;
}
