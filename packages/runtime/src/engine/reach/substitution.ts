import type { Namespaces } from '../modules/namespaces';
import type { Origins } from '../modules/origins';
import type { Site } from '../modules/site';
import { isFn, isHolder, type Fn, type Holder } from '../values/basics';
import { PropertyView, realOf } from '../values/identity';
import { isThenable } from '../values/kinds';
import { peek, read, UNSEEN } from '../values/read';
import { createView } from '../values/view';
import type { BuiltInstances } from './built-instances';
import type { ExportValues } from './export-values';
import type { Lookup } from './lookup';
import type { ModuleViews } from './module-views';
import type { Pins } from './pins';
import type { Properties, Property } from './properties';
import type { SiteCaches } from './site-cache';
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
    private readonly instances: BuiltInstances,
    private readonly caches: SiteCaches,
  ) {}

  /** What to use in place of the value of the site's binding. */
  of(lookup: Lookup, value: unknown): unknown {
    return lookup.site.binding.kind === 'promise'
      ? this.whenLoaded(lookup, value)
      : this.follow(lookup, value, 0);
  }

  /** For an `import()` that is still loading, substitutes in the module once its promise resolves. */
  private whenLoaded(lookup: Lookup, promise: unknown): unknown {
    const { site } = lookup;
    lookup.varies = true;
    const mayMatter = site.binding.marked || this.views.isAnythingMocked() || this.pins.keepsTarget(site, []);
    if (!isThenable(promise) || !mayMatter) return promise;
    return promise.then((namespace) => this.views.present(lookup, namespace, [], true));
  }

  /** Walks the properties that the site reads. `holder` is the ordinary object that `real` was read from. */
  private follow(lookup: Lookup, real: unknown, depth: number, holder?: Holder): unknown {
    const { site } = lookup;
    const value = this.exports.present(lookup, real, this.origins.at(site, depth), depth);
    if (!isHolder(value)) return value;
    if (depth === site.path.length) return this.atEnd(lookup, value, real, holder);
    // A static method expects the real class as `this`. Only `send.mock` and its kind need the stand-in.
    const isStatic =
      value !== real &&
      isFn(value) &&
      peek(realOf(value), site.path[depth]) !== undefined &&
      !isProxyOfUser(value);
    return this.through(lookup, isStatic ? realOf(value) : value, depth);
  }

  /** Reads the next property. If that is replaced, a view of the object takes it to the point of use. */
  private through(lookup: Lookup, object: Holder, depth: number): unknown {
    const { site } = lookup;
    const key = site.path[depth];
    const isModule = this.namespaces.isModuleAt(site, depth, object);
    const property = this.properties.knownOf(object)?.get(key);
    const member = isModule ? read(object, key) : this.memberOf(site, object, key, property);
    this.caches.noteVisited(object);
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

  /** A getter or a proxy's trap runs only where the site could not otherwise meet a mock. */
  private memberOf(site: Site, object: Holder, key: string, property: Property | undefined): unknown {
    const member = peek(object, key);
    if (member !== UNSEEN || realOf(object) !== object || spyOf(object)) return member;
    const isOutOfReach = property !== undefined && !property.patch.isInPlace();
    return isOutOfReach || this.pins.keepsTarget(site, site.path) ? read(object, key) : UNSEEN;
  }

  /** An export may be reassigned, and in an import cycle it may not be set yet. */
  private mayChange(site: Site, depth: number, value: unknown): boolean {
    return value === UNSEEN || value === undefined || this.origins.at(site, depth + 1)?.mutable === true;
  }

  private atEnd(lookup: Lookup, value: Holder, real: unknown, holder: Holder | undefined): unknown {
    const { site } = lookup;
    const { path, picks, role } = site;
    const isReplaced = realOf(value) !== realOf(real);
    let shown: unknown = value;
    if (picks.length > 0 && !isReplaced && this.picksMethods(site, value)) {
      shown = this.withPinnedMethods(site, value);
    } else if (isFn(value)) shown = isReplaced ? value : this.functionAtEnd(lookup, value, holder);
    else if (role !== 'target') {
      return this.views.present(lookup, value, path, site.isWholeModule(path.length));
    }
    if (shown !== value) lookup.varies = true;
    return shown;
  }

  private functionAtEnd(lookup: Lookup, fn: Fn, holder: Holder | undefined): Fn {
    const { site } = lookup;
    if (site.role !== 'call') {
      return this.pins.present(site, site.path, fn, this.origins.at(site, site.path.length), holder);
    }
    if (!this.pins.buildsTarget(site, realOf(fn))) return fn;
    lookup.varies = true;
    return spyOf(fn) ? fn : this.instances.watch(fn);
  }

  /** Whether a site is like `const { query } = db`, for an object or function whose methods need pins. */
  private picksMethods(site: Site, value: Holder): boolean {
    if (!isFn(value) && this.namespaces.isModuleAt(site, site.path.length, value)) return false;
    return site.binding.marked === true || this.pins.keepsTarget(site, site.path);
  }

  private withPinnedMethods(site: Site, value: Holder): Holder {
    const real = realOf(value);
    const isModule = this.namespaces.isModuleAt(site, site.path.length, real);
    return createView(real, {
      get: (_, key) => {
        const member = value[key];
        if (!isFn(member) || typeof key !== 'string') return member;
        const path = [...site.path, key];
        return this.pins.present(
          site,
          path,
          member,
          this.origins.from(site, path),
          isModule ? undefined : real,
        );
      },
    });
  }
}

/** Whether a stand-in is for a proxy, whose properties only the stand-in can mock. */
function isProxyOfUser(standIn: Fn): boolean {
  return peek(realOf(standIn), 'name') === UNSEEN;
}
