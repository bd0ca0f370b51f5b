import type { Namespaces } from '../modules/namespaces';
import type { Origins } from '../modules/origins';
import type { Site } from '../modules/site';
import { isFn, isHolder, type Holder } from '../values/basics';
import { PropertyView, realOf } from '../values/identity';
import { isThenable } from '../values/kinds';
import { peek, read, UNSEEN } from '../values/read';
import type { ExportValues } from './export-values';
import type { Lookup } from './lookup';
import type { ModuleViews } from './module-views';
import type { Pins } from './pins';
import type { Properties } from './properties';
import { spyOf } from './stand-ins';

/** Works out what the running work should get at a site. Most often that is the value itself. */
export class Substitution {
  constructor(
    private readonly origins: Origins,
    private readonly namespaces: Namespaces,
    private readonly exports: ExportValues,
    private readonly properties: Properties,
    private readonly pins: Pins,
    private readonly views: ModuleViews,
  ) {}

  /** What to use in place of the value of the site's binding. */
  of(lookup: Lookup, value: unknown): unknown {
    return lookup.site.binding.kind === 'promise'
      ? this.whenLoaded(lookup, value)
      : this.follow(lookup, value, 0);
  }

  /** A module that `import()` is still loading cannot be looked into, so the look waits for it. */
  private whenLoaded(lookup: Lookup, promise: unknown): unknown {
    lookup.varies = true;
    if (!isThenable(promise) || !(lookup.site.binding.marked || this.views.isAnythingMocked())) {
      return promise;
    }
    return promise.then((namespace) => this.views.present(lookup, namespace, [], true));
  }

  /** Walks the properties that the site reads. `holder` is the ordinary object that `real` was read from. */
  private follow(lookup: Lookup, real: unknown, depth: number, holder?: Holder): unknown {
    const { site } = lookup;
    const value = this.exports.present(lookup, real, this.origins.at(site, depth), depth);
    if (!isHolder(value)) return value;
    if (depth === site.path.length) return this.atEnd(lookup, value, holder);
    // A static method expects the real class as `this`. Only `send.mock` and its kind need the stand-in.
    const isStatic = value !== real && isFn(value) && site.path[depth] in realOf(value);
    return this.through(lookup, isStatic ? realOf(value) : value, depth);
  }

  /** Reads the next property. If that is replaced, a view of the object takes it to the point of use. */
  private through(lookup: Lookup, object: Holder, depth: number): unknown {
    const { site } = lookup;
    const key = site.path[depth];
    const isModule = this.namespaces.isModuleAt(site, depth, object);
    const member = (isModule ? read : peek)(object, key);
    const property = this.properties.knownOf(object)?.get(key);
    if (property || (isModule && this.mayChange(site, depth, member))) lookup.varies = true;
    if (member === UNSEEN) return object;

    const shown = property ? this.properties.present(property, member) : member;
    const next = this.follow(lookup, shown, depth + 1, isModule ? undefined : object);
    // An ordinary object's method may be reassigned.
    if (!isModule && lookup.callee) lookup.varies = true;
    if (Object.is(next, member)) return object;
    if (!isFn(next) || spyOf(next)) return new PropertyView(object, key, next);
    // This function does not know to look behind a view for its `this`.
    return Object.create(object, { [key]: { value: next } });
  }

  /** An export may be reassigned, and in an import cycle it may not be set yet. */
  private mayChange(site: Site, depth: number, value: unknown): boolean {
    return value === UNSEEN || value === undefined || this.origins.at(site, depth + 1)?.mutable === true;
  }

  private atEnd(lookup: Lookup, value: Holder, holder: Holder | undefined): unknown {
    const { site } = lookup;
    const pinned = site.binding.marked ? this.pinned(site, value, holder) : undefined;
    if (pinned) lookup.varies = true;
    if (pinned || isFn(value) || site.role === 'target') return pinned ?? value;
    return this.views.present(lookup, value, site.path, site.isWholeModule(site.path.length));
  }

  private pinned(site: Site, value: Holder, holder: Holder | undefined): unknown {
    const { path, picks, role } = site;
    if (picks.length > 0 && !this.namespaces.isModuleAt(site, path.length, value)) {
      return this.pins.ofMethods(realOf(value));
    }
    if (!isFn(value) || role === 'call') return undefined;
    return holder
      ? this.pins.ofMethod(holder, path.at(-1)!, value)
      : this.pins.ofExport(value, this.origins.at(site, path.length));
  }
}
