import type { CompiledModule, CompiledModules } from './compiled-module';
import type { Origin, Origins } from './origins';
import type { Site } from './site';

/** A value, as the export that it is or is inside, and the names that lead on from there. */
interface ExportPath {
  origin: Origin;
  inside: string[];
}

/** The targets that test files name in their syntax, which are known before any other module loads. */
export class EarlyTargets {
  private readonly namers = new Set<CompiledModule>();

  constructor(
    private readonly compiled: CompiledModules,
    private readonly origins: Origins,
  ) {}

  /** Whether there are none. */
  get isEmpty(): boolean {
    return this.namers.size === 0;
  }

  /** The modules that name any: the test file, and perhaps setup files and helpers. */
  get testModules(): ReadonlySet<CompiledModule> {
    return this.namers;
  }

  /** Takes note of a module's targets, as it starts to load. */
  learn(module: CompiledModule): void {
    if (module.json.includes('"targets":[{')) this.namers.add(module);
  }

  /** Whether a test names a whole module as a target. */
  includesModule(file: string): boolean {
    return this.targets().some((target) => this.isModule(target) && target.origin.file === file);
  }

  /** Whether the value at a path from a site's binding is a target, or is inside one. */
  covers(site: Site, path: string[]): boolean {
    return this.some(site, path, (target, value) => startsWith(value.inside, target.inside));
  }

  /** Whether the value at a path from a site's binding is a target, is inside one, or holds one. */
  touches(site: Site, path: string[]): boolean {
    return this.some(site, path, () => true);
  }

  /** Whether the test around a site, or a hook of it, names an export in a verb. */
  isNamedAround({ file, namedAround }: Site, origin: Origin): boolean {
    return namedAround.some(
      ({ from, names }) => this.find(this.origins.resolve(from, file), names)?.origin === origin,
    );
  }

  private some(
    site: Site,
    path: string[],
    fits: (target: ExportPath, value: ExportPath) => boolean,
  ): boolean {
    if (this.isEmpty) return false;
    const imported = this.origins.exporterFor(site);
    const value = this.find(imported, [...site.binding.names, ...path]);
    if (!value) return false;
    return this.targets().some((target) => {
      if (this.isModule(target)) {
        return target.origin.file === imported || this.exports(target.origin.file, value.origin);
      }
      if (this.isModule(value)) {
        return value.origin.file === target.origin.file || this.exports(value.origin.file, target.origin);
      }
      return target.origin === value.origin && fits(target, value);
    });
  }

  /** Not cached, because a barrel's re-exports are known only once it has started to load. */
  private targets(): ExportPath[] {
    return [...this.namers].flatMap(({ file, facts }) =>
      (facts.targets ?? []).flatMap(
        ({ from, names }) => this.find(this.origins.resolve(from, file), names) ?? [],
      ),
    );
  }

  private find(file: string | undefined, names: string[]): ExportPath | undefined {
    for (let count = names.length; count >= 0; count--) {
      const origin = this.origins.locate(file, names.slice(0, count));
      if (origin) return { origin, inside: names.slice(count) };
    }
    return undefined;
  }

  /** The default export of a module that was not compiled may well be the whole of it. */
  private isModule({ origin: { file, name }, inside }: ExportPath): boolean {
    return inside.length === 0 && (name === undefined || (name === 'default' && !this.compiled.get(file)));
  }

  private exports(file: string, origin: Origin): boolean {
    if (origin.file === file) return true;
    const names = Object.keys(this.compiled.get(file)?.facts.exports ?? {});
    return [origin.name, ...names].some(
      (name) => name !== undefined && this.origins.locate(file, [name]) === origin,
    );
  }
}

function startsWith(names: string[], start: string[]): boolean {
  return start.every((name, index) => names[index] === name);
}
