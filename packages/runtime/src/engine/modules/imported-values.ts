import { types } from 'node:util';
import { isFn, isHolder, type Holder } from '../values/basics';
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

  constructor(
    private readonly origins: Origins,
    private readonly namespaces: Namespaces,
    private readonly registry: ModuleRegistry,
  ) {}

  /** Notes the values along a site's path. Gives the last, if the whole path can be read. */
  note(site: Site, root: unknown): Holder | undefined {
    const { path } = site;
    if (isHolder(root) && site.isWholeModule(0)) this.noteWhole(site, root);
    let method: Import['method'];
    for (let depth = 0, value = root; isHolder(value); depth++) {
      this.noteOne(value, { site, depth, method });
      if (depth === path.length) return value;
      const [holder, key]: [Holder, string] = [value, path[depth]];
      const isModule = this.namespaces.isModuleAt(site, depth, holder);
      value = realOf((isModule ? read : peekUnpatched)(holder, key));
      if (isHolder(value) && builtInName(holder)) noteBuiltInPart(value);
      const isExport = isModule && (Object.hasOwn(holder, key) || !isFn(value));
      method = isExport ? undefined : { holder, key };
    }
    return undefined;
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
    // An export counts more than a property. Between two of a kind, what the test itself says counts most.
    const isSameKind = Boolean(found.method) === Boolean(earlier?.method);
    if (!earlier || (isSameKind ? found.site.role === 'target' : !found.method)) {
      this.imports.set(value, found);
    }
  }
}

function namesLeadingTo(fn: Holder, exports: unknown): string[] | undefined {
  if (exports === fn) return [];
  if (!isHolder(exports) || types.isProxy(exports)) return undefined;
  // Reading every export could load a lazy module, so a getter runs only under the function's own name.
  const name = Reflect.ownKeys(exports).find((key) => (key === fn.name ? read : peek)(exports, key) === fn);
  return typeof name === 'string' ? [name] : undefined;
}
