import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Ownership } from '../scopes/ownership';
import { obtain } from '../values/obtain';
import { factNamed, type CompiledModules } from './compiled-module';
import type { ModuleRegistry } from './module-registry';
import type { Site } from './site';

/** Where an export is declared. It is the same object through every alias, barrel and reload. */
export interface Origin {
  readonly file: string;
  /** The local name in that file. Absent for the module as a whole. */
  readonly name?: string;
  readonly label: string;
  /** Declared with `let` or `var`. */
  readonly mutable?: boolean;
}

/** Follows an import, through any re-exports, to its declaration. Nothing is loaded to do so. */
export class Origins {
  private readonly files = new Map<string, string>();
  private readonly origins = new Map<string, Origin>();
  private readonly bySite = new WeakMap<Site, (Origin | undefined)[]>();

  constructor(
    private readonly compiled: CompiledModules,
    private readonly registry: ModuleRegistry,
    private readonly ownership: Ownership,
  ) {}

  /** The export that the first `depth` properties of a site's path lead to, if it is one. */
  at(site: Site, depth: number): Origin | undefined {
    // That nothing can be resolved yet must not be remembered.
    if (!this.registry.isAvailable) return undefined;
    const known = obtain(this.bySite, site, () => []);
    if (!(depth in known)) known[depth] = this.from(site, site.path.slice(0, depth));
    return known[depth];
  }

  /** The export that some properties of a site's binding lead to, if it is one. */
  from(site: Site, properties: string[]): Origin | undefined {
    return this.locate(this.exporterFor(site), [...site.binding.names, ...properties]);
  }

  /** The file that a site's binding is imported from, or its own. */
  exporterFor({ binding, file }: Site): string | undefined {
    return binding.kind === 'own' ? file : this.resolve(binding.from, file);
  }

  /** The file that a specifier means to an importer, or `node:name`. */
  resolve(specifier: string | undefined, importer: string): string | undefined {
    if (specifier === undefined || !this.registry.isAvailable) return undefined;
    if (isBuiltin(specifier)) return specifier.replace(/^(?!node:)/, 'node:');
    return obtain(this.files, `${path.dirname(importer)}\0${specifier}`, () => {
      try {
        return this.ownership.unmocked(() => this.registry.resolve(specifier, importer));
      } catch {
        // A virtual mock, or a package that only `import` can find: its name tells it from the others.
        return specifier.startsWith('.') ? path.resolve(importer, '..', specifier) : specifier;
      }
    });
  }

  /** Follows names from a module through its re-exports. Gives nothing once they lead inside a value. */
  locate(file: string | undefined, names: string[], seen = new Set<string>()): Origin | undefined {
    if (file === undefined) return undefined;
    const [name, ...rest] = names;
    if (name === undefined) return this.origin(file);
    const step = `${file}\0${name}`;
    if (seen.has(step)) return undefined;
    seen.add(step);

    const exported = factNamed(this.compiled.get(file)?.facts.exports, name);
    if (typeof exported === 'object') {
      return this.locate(this.resolve(exported.from, file), [...exported.names, ...rest], seen);
    }
    if (exported === undefined) {
      // The default export of a CommonJS module is the module.
      if (name === 'default' && rest.length > 0) return this.locate(file, rest, seen);
      const star = this.starWith(file, name, new Set());
      if (star !== undefined) return this.locate(star, names, seen);
    }
    return rest.length === 0 ? this.origin(file, exported ?? name) : undefined;
  }

  /** The `export *` that supplies a name. One that was not compiled cannot be asked, so it comes last. */
  private starWith(file: string, name: string, seen: Set<string>): string | undefined {
    if (name === 'default' || seen.has(file)) return undefined;
    seen.add(file);
    const stars = (this.compiled.get(file)?.facts.stars ?? []).map((star) => this.resolve(star, file)!);
    const reached = stars.map((star) => {
      const facts = this.compiled.get(star)?.facts;
      return !facts || factNamed(facts.exports, name) ? star : this.starWith(star, name, seen);
    });
    return reached.find((each) => this.compiled.get(each)) ?? reached.find(Boolean);
  }

  private origin(file: string, name?: string): Origin {
    return obtain(this.origins, `${file}\0${name ?? ''}`, () => {
      const stem = path.basename(file.replace(/(?:[\\/]index)?\.\w+$/, '')).replace(/^node:/, '');
      const { compiled } = this;
      return {
        file,
        name,
        label: name === undefined || name === 'default' ? stem : name,
        // The origin of a target is asked for before its module has loaded.
        get mutable() {
          return name !== undefined && compiled.get(file)?.facts.mutable.includes(name);
        },
      };
    });
  }
}
