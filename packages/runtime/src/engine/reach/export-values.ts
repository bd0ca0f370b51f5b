import type { Coverage } from '../calls/coverage';
import type { Spy } from '../calls/spy';
import type { Origin } from '../modules/origins';
import type { Site } from '../modules/site';
import { isFn, isHolder, isNamespace, type Fn } from '../values/basics';
import { realOf } from '../values/identity';
import type { ExportSpies } from './export-spies';
import type { InternalUses } from './internal-uses';
import type { Lookup } from './lookup';
import type { Overrides } from './overrides';
import type { Reloads } from './reloads';
import type { Rewirings } from './rewiring';
import { spyOf, type StandIns } from './stand-ins';

/** Applies to one export what scopes have set on it: a rewiring, an override or a mock. */
export class ExportValues {
  constructor(
    private readonly coverage: Coverage,
    private readonly spies: ExportSpies,
    private readonly standIns: StandIns,
    private readonly overrides: Overrides,
    private readonly rewirings: Rewirings,
    private readonly reloads: Reloads,
    private readonly internalUses: InternalUses,
  ) {}

  /** What the running work gets for the value after `depth` properties of a site's path. */
  present(lookup: Lookup, real: unknown, origin: Origin | undefined, depth: number): unknown {
    const rewired = this.rewired(lookup, real, origin);
    if (rewired !== real) return rewired;
    const value = origin ? this.overridden(lookup, real, origin) : real;
    if (origin) this.checkForReload(lookup, real, origin);
    if (!isFn(value)) return value;

    // What an override put there is not the export's own function.
    const spy = this.spies.find(realOf(value), value === real ? origin : undefined);
    if (isOwnFunction(lookup.site, depth)) return this.internalUses.present(lookup, realOf(value), spy);
    if (spyOf(value)) return value;
    return (
      this.displaced(lookup, value, spy, origin) ?? (spy ? this.mocked(lookup, value, spy, depth) : value)
    );
  }

  /** Handles an assignment to an export that the running work has overridden or mocked. Says whether it did. */
  absorb(origin: Origin | undefined, real: unknown, value: unknown): boolean {
    const spy = this.spies.lastAt(origin);
    if (!origin) return false;
    return (
      this.overrides.absorb(origin, value, spy) || this.overrides.absorbOverMock(origin, value, spy, real)
    );
  }

  private rewired(lookup: Lookup, real: unknown, origin: Origin | undefined): unknown {
    if (!this.rewirings.concerns(lookup.site, origin)) return real;
    lookup.varies = true;
    return this.rewirings.present(lookup.site, real, origin);
  }

  private overridden(lookup: Lookup, real: unknown, origin: Origin): unknown {
    // A module that is one value is that value to `require()`, and a namespace around it to `import * as`.
    const isNamespace = origin.name === undefined && lookup.site.binding.kind !== 'require';
    if (isNamespace || !this.overrides.isKnown(origin)) return real;
    lookup.varies = true;
    return this.overrides.valueOf(origin, real);
  }

  private checkForReload(lookup: Lookup, real: unknown, origin: Origin): void {
    // The namespace around a CommonJS module is no second copy of its exports.
    if (!this.reloads.isNewCopy(origin, realOf(real)) || isNamespace(real)) return;
    lookup.varies = true;
    const { role, binding } = lookup.site;
    if (role !== 'target' && binding.kind !== 'own' && isHolder(real)) this.reloads.check(origin, real);
  }

  /** A mocked export stays mocked over whatever is in its place, such as an earlier override or a `jest.spyOn`. */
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
