import type { ActiveMocks } from '../calls/active-mocks';
import type { CompiledModules } from '../modules/compiled-module';
import type { Declarations } from '../modules/declarations';
import type { Origin } from '../modules/origins';
import type { Lookup, SiteCaches } from '../modules/site-caches';
import { ContextValue } from '../scopes/context';
import type { Ownership } from '../scopes/ownership';
import type { ExportSpies } from '../stand-ins/export-spies';
import type { StandIns } from '../stand-ins/stand-ins';
import { isFn, isHolder, type Fn } from '../values/basics';
import { realOf } from '../values/identity';
import { isClass } from '../values/kinds';
import { Enclosure } from './rewired-views';

/** The replacements of one `rewire` call, by the value or the constant that each replaces. */
export interface Rewiring {
  file: string;
  replacements: Map<unknown, unknown>;
  outer?: Rewiring;
}

const REWIRING = new ContextValue<Rewiring>();

interface Needs {
  ownership: Ownership;
  active: ActiveMocks;
  compiled: CompiledModules;
  declarations: Declarations;
  spies: ExportSpies;
  standIns: StandIns;
  caches: SiteCaches;
}

/** Applies `rewire`. Nothing reloads: the replacements follow each call into the rewired module. */
export class Rewirings {
  constructor(private readonly needs: Needs) {}

  /** Shows a module so that its code runs inside a rewiring. */
  show<T extends object>(rewiring: Rewiring, real: T): T {
    const { ownership } = this.needs;
    this.needs.caches.watch(this.needs.compiled.get(rewiring.file)!);
    const inside = <Result>(work: () => Result): Result => {
      const context = ownership.context();
      return ownership.within(REWIRING.set(context, { ...rewiring, outer: REWIRING.of(context) }), work);
    };
    const isOwnClass = (value: unknown): boolean | undefined => {
      const known = this.needs.declarations.classOf(value);
      return known && known.module.file === rewiring.file;
    };
    return new Enclosure(inside, isOwnClass).show(real);
  }

  /** What a site gets in place of `real` because of the rewirings that the running work is in. */
  present(lookup: Lookup, real: unknown, origin: Origin | undefined): unknown {
    const { ownership, compiled, caches } = this.needs;
    const { site } = lookup;
    caches.consult(lookup, compiled.get(site.file));
    caches.consult(lookup, compiled.get(origin?.file));
    const current = REWIRING.of(ownership.context());
    if (!current || site.binding.kind === 'own') return real;
    const own = nearest(current, site.file);
    const key = isHolder(real) ? realOf(real) : origin;
    if (own?.replacements.has(key)) return own.replacements.get(key);
    const isRewiredFunction = origin && isFn(real) && !isClass(real) && nearest(current, origin.file);
    return isRewiredFunction ? this.unrewired(real, origin) : real;
  }

  /** Whoever imports a rewired module gets the original, even when the rewired one is further up the stack. */
  private unrewired(real: Fn, origin: Origin): Fn {
    const spy = this.needs.spies.find(real, origin);
    const original = spy && this.needs.active.isMocked(spy) ? this.needs.standIns.of(spy, real) : real;
    return this.show({ file: origin.file, replacements: new Map() }, original);
  }
}

function nearest(rewiring: Rewiring | undefined, file: string): Rewiring | undefined {
  return !rewiring || rewiring.file === file ? rewiring : nearest(rewiring.outer, file);
}
