import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { FoundFile, ModuleLoader, Replacement } from '@syringe/runtime/engine';
import type { Progress, Worker } from '../worker-state';
import type { VitestModuleRegistry } from './module-registry';
import { loadedByNode } from './words';

/** Its source is not JavaScript, but Vite makes an ES module of it, with the component as its default export. */
const COMPONENT = /\.(?:vue|svelte|astro|mdx)$/;

/** Decides what loads, through `vi.doMock`. */
export class VitestModuleLoader implements ModuleLoader {
  /** Each replaced file, and whether it had loaded already. */
  private readonly replaced = new Map<string, boolean>();

  constructor(
    private readonly worker: Worker,
    private readonly progress: Progress,
    private readonly registry: VitestModuleRegistry,
  ) {}

  /** See `ModuleLoader`. */
  isEntry(file: string): boolean {
    const { runner, file: test } = this.progress;
    return file === test?.filepath || runner?.config.setupFiles.includes(file) === true;
  }

  /** See `ModuleLoader`. */
  find(specifier: string, importer: string): FoundFile | undefined {
    const files = this.resolve(specifier, importer);
    if (files.length === 0) return undefined;
    const [file] = files;
    const isLoaded = this.registry.loadedFiles().includes(file);
    if (COMPONENT.test(file)) return { file, isLoaded, names: ['default'], isEsModule: true };
    const {
      readExportList,
    }: typeof import('@syringe/jest-environment/export-list') = require('@syringe/jest-environment/export-list');
    return { file, isLoaded, ...readExportList(files, (each, from) => this.resolve(each, from)) };
  }

  /** See `ModuleLoader`. */
  replace(specifier: string, importer: string, replacement: Replacement): void {
    const [file] = this.resolve(specifier, importer);
    if (this.replaced.has(file)) return;
    this.replaced.set(file, this.registry.loadedFiles().includes(file));
    this.worker.vitest.vi.doMock(file, () => namespaceOf(replacement));
  }

  /** See `ModuleLoader`. */
  async import(specifier: string, importer: string): Promise<unknown> {
    const [file] = this.resolve(specifier, importer);
    return file === undefined || /\.d\.[cm]?ts$/.test(file) ? undefined : this.worker.modules.import(file);
  }

  /** A warning for each replaced CommonJS module that has run all the same, other than for `vi.importActual`. */
  warnings(): string[] {
    if (this.replaced.size === 0) return [];
    const { root, modules } = this.worker;
    const loaded = this.registry.loadedFiles();
    return [...this.replaced].flatMap(([file, wasLoaded]) => {
      const real = require.cache[file];
      if (wasLoaded || !real || !loaded.includes(file)) return [];
      const user = loaded.find((each) => require.cache[each]?.children?.includes(real));
      if (!user && modules.evaluatedModules.idToModuleMap.get(file)?.evaluated) return [];
      return loadedByNode(path.relative(root, file), user && path.relative(root, user));
    });
  }

  /** Takes the replacements back. Vitest would register one that is still queued for the next file. */
  async stop(): Promise<void> {
    if (this.replaced.size === 0) return;
    for (const file of this.replaced.keys()) this.worker.vitest.vi.doUnmock(file);
    await this.worker.modules.mocker.resolveMocks();
  }

  private resolve(specifier: string, importer: string): string[] {
    if (isBuiltin(specifier)) return [specifier.replace(/^(?!node:)/, 'node:')];
    try {
      return [this.registry.resolve(specifier, importer)];
    } catch {
      return [];
    }
  }
}

/** Vitest throws for a name that a factory's result lacks, and a CommonJS module has names that no source shows. */
function namespaceOf(replacement: Replacement): object {
  const isUnlisted = (listed: object, key: string | symbol): boolean =>
    typeof key === 'string' && key !== 'then' && !(key in listed);
  return new Proxy(replacement.imported(), {
    has: (listed, key) => key in listed || isUnlisted(listed, key),
    get: (listed, key) => Reflect.get(isUnlisted(listed, key) ? Object(replacement.required()) : listed, key),
  });
}
