import type { Mocks } from '../calls/mocks';
import type { Namespaces } from '../modules/namespaces';
import type { Origins } from '../modules/origins';
import type { Ownership } from '../scopes/ownership';
import { isFn, isHolder, type Holder, type Key } from '../values/basics';
import { standFor } from '../values/identity';
import { obtain } from '../values/obtain';
import { exportNames, read, UNSEEN } from '../values/read';
import { createView } from '../values/view';
import type { ExportValues } from './export-values';
import type { Lookup } from './lookup';
import type { Overrides } from './overrides';
import type { Pins } from './pins';
import type { Properties } from './properties';

/** How many modules deep a view looks for something mocked: a namespace, its `default`, then `promises`. */
const VIEW_DEPTH = 3;

/** Shows a module or object that is passed around whole, or read by a computed name, with its mocks in it. */
export class ModuleViews {
  private readonly marked = new WeakMap<object, Holder>();

  constructor(
    private readonly origins: Origins,
    private readonly namespaces: Namespaces,
    private readonly exports: ExportValues,
    private readonly properties: Properties,
    private readonly pins: Pins,
    /** Whether any mock, override or replacement could apply to the running work. */
    readonly isAnythingMocked: () => boolean,
  ) {}

  /** A view of the value at `path` if any of it is mocked, or else the value itself. */
  present(lookup: Lookup, value: unknown, path: string[], isWhole: boolean, depth = 1): unknown {
    if (!isHolder(value) || isFn(value)) return value;
    const isModule = isWhole || this.namespaces.isModule(value);
    const known = this.properties.knownOf(value);
    if (!isModule && !known) return value;
    lookup.varies = true;

    const show = (key: Key, member: unknown): unknown => {
      const property = this.properties.knownOf(value)?.get(key);
      const shown = property ? this.properties.present(property, member) : member;
      return isModule && typeof key === 'string'
        ? this.presentExport(lookup, shown, [...path, key], depth)
        : shown;
    };
    const view = (): Holder => standFor(createView(value, { get: (_, key) => show(key, value[key]) }), value);
    const differs = (key: Key): boolean => {
      const member = read(value, key);
      return member !== UNSEEN && !Object.is(show(key, member), member);
    };

    if (lookup.site.binding.marked && isModule) return obtain(this.marked, value, view);
    if (!this.isAnythingMocked()) return value;
    return (isModule ? exportNames(value) : [...known!.keys()]).some(differs) ? view() : value;
  }

  private presentExport(lookup: Lookup, real: unknown, path: string[], depth: number): unknown {
    const origin = this.origins.from(lookup.site, path);
    const shown = this.exports.present(lookup, real, origin, path.length);
    if (isFn(shown)) return lookup.site.binding.marked ? this.pins.ofExport(shown, origin) : shown;
    return depth < VIEW_DEPTH ? this.present(lookup, shown, path, false, depth + 1) : shown;
  }
}

/** Gives the test of whether any mock, override or replacement could apply to the running work. */
export function anythingMocked(ownership: Ownership, mocks: Mocks, overrides: Overrides): () => boolean {
  return () =>
    ownership.context()?.values !== undefined ||
    ownership.candidates().some((scope) => mocks.coversAny(scope) || overrides.appliesTo(scope));
}
