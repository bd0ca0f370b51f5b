import { runsOriginal, type Coverage } from '../calls/coverage';
import type { Spy } from '../calls/spy';
import { internalCall } from '../messages/imports';
import type { Site } from '../modules/site';
import type { Ownership } from '../scopes/ownership';
import type { Reporter } from '../scopes/reporter';
import type { Fn } from '../values/basics';
import type { Lookup } from './lookup';
import { spyOf, type StandIns } from './stand-ins';

/** A module's call of its own function gets the mock only with `internalCalls: true`. If that is unset, it warns. */
export class InternalUses {
  constructor(
    private readonly ownership: Ownership,
    private readonly reporter: Reporter,
    private readonly coverage: Coverage,
    private readonly standIns: StandIns,
  ) {}

  /** What a module gets for one of its own functions. */
  present(lookup: Lookup, fn: Fn, spy: Spy | undefined): Fn {
    if (!spy || spyOf(fn)) return fn;
    lookup.varies = true;
    const plan = this.coverage.planOf(this.ownership.owner(), spy);
    const internalCalls = plan.fallback?.internalCalls;
    if (plan.exposure !== 'direct') return fn;
    if (internalCalls) return this.standIns.of(spy, fn);
    if (internalCalls === undefined && callsIt(lookup.site) && !runsOriginal(plan)) {
      this.warn(lookup.site, spy);
    }
    return fn;
  }

  private warn(site: Site, spy: Spy): void {
    const { reporter } = this;
    reporter.warn(`internal ${site.file} ${spy.label}`, () => internalCall(reporter.where(site)!, spy.label));
  }
}

/** Whether a site calls the function itself, and not one of its properties. */
function callsIt({ role, binding, path }: Site): boolean {
  return role === 'call' && binding.names.length + path.length === 1;
}
