import type { Coverage } from '../calls/coverage';
import type { Declarations } from '../modules/declarations';
import type { Origin } from '../modules/origins';
import type { Site } from '../modules/site';
import { ContextValue } from '../scopes/context';
import type { Ownership } from '../scopes/ownership';
import { isFn, isHolder, type Fn } from '../values/basics';
import { realOf } from '../values/identity';
import { isClass } from '../values/kinds';
import { Enclosure } from './enclosure';
import type { ExportSpies } from './export-spies';
import type { SiteCaches } from './site-cache';
import type { StandIns } from './stand-ins';

/** The replacements of one `rewire` call, by the value or the constant that each replaces. */
export interface Rewiring {
  file: string;
  replacements: Map<unknown, unknown>;
  outer?: Rewiring;
}

const REWIRING = new ContextValue<Rewiring>();

/** Applies `rewire`. Nothing reloads: the replacements follow each call into the rewired module. */
export class Rewirings {
  private readonly files = new Set<string>();

  constructor(
    private readonly ownership: Ownership,
    private readonly coverage: Coverage,
    private readonly declarations: Declarations,
    private readonly spies: ExportSpies,
    private readonly standIns: StandIns,
    private readonly caches: SiteCaches,
  ) {}

  /** Shows a module so that its code runs inside a rewiring. */
  show<T extends object>(rewiring: Rewiring, real: T): T {
    const { ownership } = this;
    if (!this.files.has(rewiring.file)) this.caches.invalidate();
    this.files.add(rewiring.file);
    const inside = <Result>(work: () => Result): Result => {
      const context = ownership.context();
      return ownership.within(REWIRING.set(context, { ...rewiring, outer: REWIRING.of(context) }), work);
    };
    const isOwnClass = (value: unknown): boolean | undefined => {
      const known = this.declarations.classOf(value);
      return known && known.module.file === rewiring.file;
    };
    return new Enclosure(inside, isOwnClass).show(real);
  }

  /** Whether a site is in a rewired module, or uses one. */
  concerns(site: Site, origin: Origin | undefined): boolean {
    const { files } = this;
    return files.size > 0 && (files.has(site.file) || (origin !== undefined && files.has(origin.file)));
  }

  /** What a site gets in place of `real` because of the rewirings that the running work is in. */
  present(site: Site, real: unknown, origin: Origin | undefined): unknown {
    const current = REWIRING.of(this.ownership.context());
    if (!current || site.binding.kind === 'own') return real;
    const own = nearest(current, site.file);
    const key = isHolder(real) ? realOf(real) : origin;
    if (own?.replacements.has(key)) return own.replacements.get(key);
    const isRewiredFunction = origin && isFn(real) && !isClass(real) && nearest(current, origin.file);
    return isRewiredFunction ? this.unrewired(real, origin) : real;
  }

  /** Whoever imports a rewired module gets the original, even when the rewired one is further up the stack. */
  private unrewired(real: Fn, origin: Origin): Fn {
    const spy = this.spies.find(real, origin);
    const original = spy && this.coverage.isMocked(spy) ? this.standIns.of(spy, real) : real;
    return this.show({ file: origin.file, replacements: new Map() }, original);
  }
}

function nearest(rewiring: Rewiring | undefined, file: string): Rewiring | undefined {
  return !rewiring || rewiring.file === file ? rewiring : nearest(rewiring.outer, file);
}
