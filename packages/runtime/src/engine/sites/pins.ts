import type { Spy } from '../calls/spy';
import type { EarlyTargets } from '../modules/early-targets';
import type { EarlyUses } from '../modules/early-uses';
import { isHandWritten } from '../modules/module-forms';
import type { Origin } from '../modules/origins';
import type { Site } from '../modules/site';
import type { Properties } from '../properties/properties';
import type { ExportSpies } from '../stand-ins/export-spies';
import { spyOf, type StandIns } from '../stand-ins/stand-ins';
import { isHolder, type Fn, type Holder } from '../values/basics';
import { realOf } from '../values/identity';
import { isClass, isErrorClass } from '../values/kinds';
import { obtain } from '../values/obtain';
import { peek } from '../values/read';

interface Needs {
  early: EarlyTargets;
  earlyUses: EarlyUses;
  spies: ExportSpies;
  properties: Properties;
  standIns: StandIns;
}

/**
 * Gives a function's stand-in for good, so that a reference kept now meets a later mock. A marked import is always
 * pinned. A target that is known early is pinned once some site keeps it, and from then on at every site, so that
 * all compiled code agrees on its identity.
 */
export class Pins {
  #hasLasting = false;
  private readonly lasting = new WeakSet<Spy>();
  private readonly lastingViews = new WeakMap<object, Holder>();
  private readonly markedViews = new WeakMap<object, Holder>();

  constructor(private readonly needs: Needs) {}

  /** Whether any function is pinned at every site. */
  get hasLasting(): boolean {
    return this.#hasLasting;
  }

  /** Whether a site could need a pin, or could build or extend a target's class, before anything is mocked. */
  mayConcern({ binding, role, atLoad }: Site): boolean {
    const mayBeTaken = role === 'keep' || role === 'call' || (role === 'look' && atLoad);
    return binding.marked === true || (mayBeTaken && !this.needs.early.isEmpty);
  }

  /** Whether a site keeps a target that is known early, or something that holds one. */
  keepsTarget(site: Site, path: string[]): boolean {
    return mayKeep(site) && this.needs.early.touches(site, path);
  }

  /** What a site gets for a function at a path, which it read from `holder` if that is no module. */
  present(site: Site, path: string[], fn: Fn, origin: Origin | undefined, holder?: Holder): Fn {
    const key = path.at(-1)!;
    const real = realOf(fn);
    const known =
      spyOf(fn) ??
      (holder ? this.needs.properties.knownOf(holder)?.get(key)?.spy : this.needs.spies.find(fn, origin));
    const pin = (): Spy =>
      spyOf(fn) ??
      (holder ? this.needs.properties.spyOfMethod(holder, key, fn) : this.needs.spies.of(fn, origin));
    if (known?.isStub || isErrorClass(fn)) return fn;
    if (known && this.lasting.has(known)) return this.needs.standIns.of(known, real);
    if (this.shouldLast(site, path, real)) return this.needs.standIns.of(this.makeLasting(pin()), real);
    return site.binding.marked ? this.needs.standIns.of(pin(), real) : fn;
  }

  /** The view that a site gets before anything is mocked, if it keeps a module and may use it after a later mock. */
  presentModule(site: Site, path: string[], module: Holder, view: () => Holder): Holder | undefined {
    if (site.binding.marked) return obtain(this.markedViews, module, view);
    if (!this.keepsTarget(site, path)) return this.lastingViews.get(module);
    if (site.picks.length > 0) return view();
    // A hand-written CommonJS module is patched, so code that keeps it needs no view.
    const isInteropCopy = Object.hasOwn(module, 'default') && isHolder(peek(module, 'default'));
    return isHandWritten(module) && !isInteropCopy ? undefined : obtain(this.lastingViews, module, view);
  }

  /** A class is not pinned: it may be an injection token. Nor is a function that some code has kept already. */
  private shouldLast(site: Site, path: string[], real: Fn): boolean {
    return (
      mayKeep(site) &&
      !isClass(real) &&
      !this.needs.earlyUses.isKept(real) &&
      this.needs.early.covers(site, path)
    );
  }

  private makeLasting(spy: Spy): Spy {
    this.#hasLasting = true;
    this.lasting.add(spy);
    return spy;
  }
}

/**
 * Whether a site may store its value. A module's use of its own export inside a function is left to `internalCalls`.
 */
function mayKeep({ binding, role, atLoad }: Site): boolean {
  return binding.kind === 'promise' || (role === 'keep' && (binding.kind !== 'own' || atLoad));
}
