import { types } from 'node:util';
import { isClass, isFn, isHolder, isPlain, obtain, peek, read, type Holder } from '../values';
import type { Scope } from '../scopes/scope';
import type { World } from '../world';
import { builtInName, noteBuiltInPart } from './built-ins';
import type { CompiledModule, Site } from './compiled-module';
import type { Origin } from './modules';

/** How compiled code came by a value. */
export interface Sighting {
  site: Site;
  depth: number;
  /** Set if the value was read from an ordinary object and not from a module. */
  method?: { holder: Holder; key: string };
}

/** When a reference was taken: while loading, in a hook around the current test, or by the body of some test. */
export type Moment = 'load' | 'hook' | 'test';

/**
 * Knows which values are imports, and where from. A target is a value, never a path, so this is the only
 * way back from one to its module. The shim just leaves notes; they are read when a verb first needs them.
 */
export class Sightings {
  /** The modules with notes to read. */
  readonly unread = new Set<CompiledModule>();
  private readonly seen = new WeakMap<object, Sighting>();
  private readonly kept = new WeakMap<object, Map<string, Site>>();
  /** Whole modules as `require()` or `import * as` gave them. */
  private readonly wholes = new WeakMap<object, Site>();
  private readonly commonJs = new WeakMap<object, string | null>();

  constructor(private readonly world: World) {}

  /** How compiled code came by a value, if it did. */
  of(value: object): Sighting | undefined {
    this.readNotes();
    return this.seen.get(value);
  }

  /** The export that a value is. */
  originOf(value: object): Origin | undefined {
    const sighting = this.of(value);
    return sighting?.site.origin(sighting.depth);
  }

  /** The unmarked sites that hold the real value, and when each took it, as a scope sees it. */
  keptAt(value: object, scope: Scope): [Site, Moment][] {
    this.readNotes();
    const sites = [...(this.kept.get(value)?.values() ?? [])].filter(
      (site) => !site.feedsVerb && (!site.replaced || site.keptAtLoad),
    );
    return sites.map((site) => {
      const taker = site.module.takenBy[site.index];
      if (site.atLoad || taker === 'load') return [site, 'load'];
      return [site, taker && scope.chain().includes(taker) ? 'hook' : 'test'];
    });
  }

  /** Whether a value is plainly a module. It is cheap enough for the shim. */
  isNamespace(value: Holder): boolean {
    if (types.isProxy(value)) return false;
    return (
      types.isModuleNamespaceObject(value) ||
      Object.getOwnPropertyDescriptor(value, '__esModule')?.value === true ||
      builtInName(value) !== undefined ||
      typeof this.commonJs.get(value) === 'string'
    );
  }

  /**
   * The module that a value is, if any. Each importer has its own copy of a CommonJS module's namespace,
   * so a copy gives the exports that it was made from.
   */
  moduleOf(value: Holder): { exports: Holder; file: string | undefined } | undefined {
    if (types.isProxy(value)) return undefined;
    const sighting = this.of(value);
    const whole = this.wholes.get(value);
    const origin = whole ? whole.origin(0) : sighting?.site.origin(sighting.depth);
    const sightedFile = origin?.name === undefined ? origin?.file : undefined;
    const isEs = types.isModuleNamespaceObject(value);
    const isCompiledEs = !isEs && peek(value, '__esModule') === true;

    const inner = isCompiledEs || !Object.hasOwn(value, 'default') ? undefined : peek(value, 'default');
    if (isHolder(inner) && inner !== value) {
      const isCopy = !isEs && (whole ? whole.binding.kind !== 'require' : sightedFile !== undefined);
      const file = builtInName(inner) ?? (isCopy ? sightedFile : undefined) ?? this.commonJsFile(inner);
      if (file !== undefined && (isEs || isCopy || Object.getPrototypeOf(value) === null)) {
        this.commonJs.set(inner, file);
        return { exports: inner, file: sightedFile ?? file };
      }
    }

    if (isEs || isCompiledEs || whole) {
      return { exports: value, file: sightedFile ?? this.commonJsFile(value) };
    }
    // Searching Jest's registry takes time, so it is spared for what cannot be a module's exports.
    const mayBeExports = origin ? origin.name === 'default' || sightedFile !== undefined : false;
    const file =
      builtInName(value) ??
      (mayBeExports || (!sighting && (isPlain(value) || isFn(value))) ? this.commonJsFile(value) : undefined);
    return file === undefined
      ? undefined
      : { exports: value, file: mayBeExports && !file.startsWith('node:') ? origin!.file : file };
  }

  /** Finds the module that exports a function which no compiled code has named yet. */
  exporterOf(fn: Holder): Origin | undefined {
    const { modules } = this.world;
    const candidates = modules.loader?.loaded() ?? [];
    for (const module of modules.compiled.values()) {
      module.values.forEach((value, index) => {
        const site = module.site(index);
        const file = site.isWholeModule(0) ? site.origin(0)?.file : undefined;
        if (file !== undefined) candidates.push([file, value]);
      });
    }
    // Reading every export could load a lazy module, so a getter runs only under the function's own name.
    for (const [file, exports] of candidates) {
      if (exports === fn) return modules.locate(file, []);
      if (!isHolder(exports) || types.isProxy(exports)) continue;
      const name = Reflect.ownKeys(exports).find(
        (key) => (key === fn.name ? read : peek)(exports, key) === fn,
      );
      if (typeof name === 'string') return modules.locate(file, [name]);
    }
    return undefined;
  }

  private commonJsFile(value: Holder): string | undefined {
    const search = (): string | null =>
      this.world.modules.loader?.loaded().find(([, exports]) => exports === value)?.[0] ?? null;
    return obtain(this.commonJs, value, search) ?? undefined;
  }

  private readNotes(): void {
    this.world.ownership.unmocked(() => {
      for (const module of this.unread) {
        this.unread.delete(module);
        for (const index of module.fresh) this.readNote(module, index);
        module.fresh.clear();
      }
    });
  }

  private readNote(module: CompiledModule, index: number): void {
    const site = module.site(index);
    const { binding, role, path } = site;
    if (binding.kind === 'own' || binding.kind === 'promise') return;
    let value = module.values[index];
    let method: Sighting['method'];
    if (isHolder(value) && site.isWholeModule(0)) this.wholes.set(value, site);

    for (let depth = 0; isHolder(value); depth++) {
      const earlier = this.seen.get(value);
      // What the test itself says of a value counts most, and an import counts more than a property.
      if (!earlier || role === 'target' || (earlier.method && !method)) {
        if (!method || !earlier || earlier.method) this.seen.set(value, { site, depth, method });
      }
      const isModule = site.isWholeModule(depth) || this.isNamespace(value);
      if (depth === path.length) {
        if (role === 'keep') this.noteKept(site, value, isModule);
        return;
      }
      const holder = value;
      value = (isModule ? read : peek)(holder, path[depth]);
      // A patched method is an accessor for now, but Syringe's own.
      if (this.world.slots.membersOf(holder)?.has(path[depth])) value = read(holder, path[depth]);
      if (isHolder(value) && builtInName(holder)) noteBuiltInPart(value);
      method =
        isModule && (Object.hasOwn(holder, path[depth]) || !isFn(value))
          ? undefined
          : { holder, key: path[depth] };
    }
  }

  private noteKept(site: Site, value: Holder, isModule: boolean): void {
    if (site.binding.marked) return;
    const exports =
      isModule && !types.isModuleNamespaceObject(value) && Object.getPrototypeOf(value) === null;
    const values =
      site.picks.length > 0
        ? site.picks.map((key) => (isModule ? read : peek)(value, key))
        : [value, exports ? peek(value, 'default') : undefined];
    for (const each of values) {
      if (!isHolder(each) || isClass(each)) continue;
      obtain(this.kept, each, () => new Map()).set(`${site.module.file}:${site.line}`, site);
    }
  }
}
