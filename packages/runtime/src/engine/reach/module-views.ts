import type { Mocks } from '../calls/mocks';
import { isHandWritten } from '../modules/module-shapes';
import type { Namespaces } from '../modules/namespaces';
import type { Origins } from '../modules/origins';
import type { Site } from '../modules/site';
import type { Ownership } from '../scopes/ownership';
import { isFn, isHolder, type Holder, type Key } from '../values/basics';
import { realOf, standFor } from '../values/identity';
import { obtain } from '../values/obtain';
import { exportNames, peek, read, UNSEEN } from '../values/read';
import { createView } from '../values/view';
import type { ExportValues } from './export-values';
import type { Lookup } from './lookup';
import type { Overrides } from './overrides';
import type { Pins } from './pins';
import type { Properties } from './properties';
import type { SiteCaches } from './site-cache';

/** How many modules deep a view looks for something mocked: a namespace, its `default`, then `promises`. */
const VIEW_DEPTH = 3;

/** Shows a module or object that is passed around whole, or read by a computed name, with its mocks in it. */
export class ModuleViews {
  /** The views of modules that some site has kept. */
  private readonly lasting = new WeakMap<object, Holder>();
  private readonly marked = new WeakMap<object, Holder>();

  constructor(
    private readonly origins: Origins,
    private readonly namespaces: Namespaces,
    private readonly exports: ExportValues,
    private readonly properties: Properties,
    private readonly pins: Pins,
    private readonly caches: SiteCaches,
    /** Whether any mock, override or replacement could apply to the running work. */
    readonly isAnythingMocked: () => boolean,
  ) {}

  /** A view of the value at `path` if any of it is mocked or may be later, or else the value itself. */
  present(lookup: Lookup, value: unknown, path: string[], isWhole: boolean, depth = 1): unknown {
    if (!isHolder(value) || isFn(value)) return value;
    const isModule = isWhole || this.namespaces.isModule(value);
    const known = this.properties.knownOf(value);
    this.caches.noteVisited(value);
    if (!isModule && !known) return value;
    lookup.varies = true;

    const show = (key: Key, member: unknown): unknown => {
      const property = this.properties.knownOf(value)?.get(key);
      const shown = property ? this.properties.present(property, member) : member;
      return isModule && typeof key === 'string'
        ? this.presentExport(lookup, shown, [...path, key], depth)
        : shown;
    };
    const view = (): Holder => this.createView(lookup.site, value, isModule ? path : undefined, show);
    const differs = (key: Key): boolean => {
      const member = read(value, key);
      return member !== UNSEEN && !Object.is(show(key, member), member);
    };

    const forGood = isModule ? this.forGood(lookup.site, value, path, view) : undefined;
    if (forGood || !(this.isAnythingMocked() || this.pins.hasLasting)) return forGood ?? value;
    // A patch that is in place needs no view, and reading it could run a getter.
    const unpatched = (): Key[] =>
      [...known!.values()].flatMap(({ key, patch }) => (patch.isInPlace() ? [] : key));
    return (isModule ? exportNames(value) : unpatched()).some(differs) ? view() : value;
  }

  /**
   * A view that is given before anything is mocked, for a site that keeps a module and may use it after a later mock.
   */
  private forGood(site: Site, module: Holder, path: string[], view: () => Holder): Holder | undefined {
    if (site.binding.marked) return obtain(this.marked, module, view);
    if (!this.pins.keepsTarget(site, path)) return this.lasting.get(module);
    if (site.picks.length > 0) return view();
    // A hand-written CommonJS module is patched, so code that keeps it needs no view.
    return isHandWritten(module) && !isInteropCopy(module) ? undefined : obtain(this.lasting, module, view);
  }

  private createView(
    site: Site,
    real: Holder,
    path: string[] | undefined,
    show: (key: Key, member: unknown) => unknown,
  ): Holder {
    const isAbsorbed = (key: Key, value: unknown): boolean =>
      path !== undefined &&
      typeof key === 'string' &&
      this.exports.absorb(this.origins.from(site, [...path, key]), read(real, key), value);
    const view = createView(real, {
      get: (_, key) => show(key, real[key]),
      // Code that assigns back a stand-in which it read earlier is restoring the real function.
      set: (_, key, value) => isAbsorbed(key, value) || Reflect.set(real, key, realOf(value)),
    });
    return standFor(view, real);
  }

  private presentExport(lookup: Lookup, real: unknown, path: string[], depth: number): unknown {
    const origin = this.origins.from(lookup.site, path);
    const shown = this.exports.present(lookup, real, origin, path.length);
    if (!isFn(shown)) return depth < VIEW_DEPTH ? this.present(lookup, shown, path, false, depth + 1) : shown;
    return realOf(shown) === realOf(real) ? this.pins.present(lookup.site, path, shown, origin) : shown;
  }
}

function isInteropCopy(module: Holder): boolean {
  return Object.hasOwn(module, 'default') && isHolder(peek(module, 'default'));
}

/** Gives the test of whether any mock, override or replacement could apply to the running work. */
export function anythingMocked(ownership: Ownership, mocks: Mocks, overrides: Overrides): () => boolean {
  return () =>
    ownership.context()?.values !== undefined ||
    ownership.candidates().some((scope) => mocks.coversAny(scope) || overrides.appliesTo(scope));
}
