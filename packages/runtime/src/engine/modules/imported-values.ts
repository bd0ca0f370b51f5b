import { isFn, isHolder, isProxy, type Holder } from '../values/basics';
import { builtInName, noteBuiltInPart } from '../values/built-ins';
import { realOf } from '../values/identity';
import { peek, peekUnpatched, read } from '../values/read';
import type { ModuleRegistry } from './module-registry';
import type { Namespaces } from './namespaces';
import type { Origin, Origins } from './origins';
import type { Site } from './site';

/** How compiled code came by a value. */
export interface Import {
  site: Site;
  /** How many properties of the site's path lead to the value. */
  depth: number;
  /** Set if the value was read from an ordinary object and not from a module. */
  method?: { holder: Holder; key: string };
}

/**
 * Knows which values are imports, and where from. A target is a value, never a path, so this is the only way
 * back from one to its module. It keeps no value alive, other than modules in a file that uses Syringe.
 */
export class ImportedValues {
  private readonly imports = new WeakMap<object, Import>();
  /** Whole modules as `require()` or `import * as` gave them. */
  private readonly wholes = new WeakMap<object, Site>();
  /** The same by site, for `exporterOf`: the runner does not list ES modules. */
  private readonly latestWholes = new Map<Site, Holder>();
  /** The part of the latest target's path that could not be followed. */
  private unread?: { holder: Holder; keys: string[] };

  constructor(
    private readonly origins: Origins,
    private readonly namespaces: Namespaces,
    private readonly registry: ModuleRegistry,
  ) {}

  /** A site's value and the objects along its path, as far as that can be read without running the user's code. */
  valuesAlong(site: Site, root: unknown): Holder[] {
    const values: Holder[] = [];
    for (let value = root; isHolder(value);) {
      const depth = values.push(value) - 1;
      if (depth === site.path.length) break;
      value = realOf(
        (this.namespaces.isModuleAt(site, depth, value) ? read : peekUnpatched)(value, site.path[depth]),
      );
    }
    return values;
  }

  /** Notes the values that `valuesAlong` gave. */
  note(site: Site, values: Holder[]): void {
    const { path } = site;
    if (values.length > 0 && site.isWholeModule(0)) this.noteWhole(site, values[0]);
    values.forEach((value, depth) => {
      const [holder, key] = [values[depth - 1], path[depth - 1]];
      if (holder && builtInName(holder)) noteBuiltInPart(value);
      const isExport =
        !holder ||
        (this.namespaces.isModuleAt(site, depth - 1, holder) && (Object.hasOwn(holder, key) || !isFn(value)));
      this.noteOne(value, { site, depth, method: isExport ? undefined : { holder, key } });
    });
    if (site.role !== 'target') return;
    const isCutShort = values.length > 0 && values.length <= path.length;
    this.unread = isCutShort ? { holder: values.at(-1)!, keys: path.slice(values.length - 1) } : undefined;
  }

  /** If a verb's target came from a getter or a proxy that builds a new object at each read, the path to it. */
  takeRebuilt(target: Holder): string | undefined {
    const { unread } = this;
    this.unread = undefined;
    if (!unread || isFn(target)) return undefined;
    const again = unread.keys.reduce<unknown>(
      (holder, key) => (isHolder(holder) ? read(holder, key) : undefined),
      unread.holder,
    );
    const isRebuilt =
      isHolder(again) &&
      realOf(again) !== realOf(target) &&
      Object.getPrototypeOf(again) === Object.getPrototypeOf(target);
    return isRebuilt ? unread.keys.join('.') : undefined;
  }

  /** How compiled code came by a value, if it did. */
  importOf(value: object): Import | undefined {
    return this.imports.get(value);
  }

  /** The site that took a value as a whole module, if one did. */
  wholeModuleSite(value: object): Site | undefined {
    return this.wholes.get(value);
  }

  /** The export that a value is. */
  originOf(value: object): Origin | undefined {
    const found = this.imports.get(value);
    return found && this.origins.at(found.site, found.depth);
  }

  /** Finds the export that a function is, where no compiled code has named it yet. */
  exporterOf(fn: Holder): Origin | undefined {
    const { origins } = this;
    const imported = [...this.latestWholes].map(
      ([site, module]) => [origins.at(site, 0)?.file, module] as const,
    );
    for (const [file, exports] of [...this.registry.loaded(), ...imported]) {
      const names = file === undefined ? undefined : namesLeadingTo(fn, exports);
      if (names) return origins.locate(file, names);
    }
    return undefined;
  }

  private noteWhole(site: Site, module: Holder): void {
    this.wholes.set(module, site);
    if (this.registry.isAvailable) this.latestWholes.set(site, module);
  }

  private noteOne(value: Holder, found: Import): void {
    const earlier = this.imports.get(value);
    // Prefer a site that reads the value as an export to one that reads it as a property. Otherwise prefer a site
    // that hands it to a verb.
    const isSameKind = Boolean(found.method) === Boolean(earlier?.method);
    if (!earlier || (isSameKind ? found.site.role === 'target' : !found.method)) {
      this.imports.set(value, found);
    }
  }
}

function namesLeadingTo(fn: Holder, exports: unknown): string[] | undefined {
  if (exports === fn) return [];
  if (!isHolder(exports) || isProxy(exports)) return undefined;
  // Reading every export could load a lazy module, so a getter runs only under the function's own name.
  const name = Reflect.ownKeys(exports).find((key) => (key === fn.name ? read : peek)(exports, key) === fn);
  return typeof name === 'string' ? [name] : undefined;
}
