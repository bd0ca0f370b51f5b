import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Jest, JestEnvironment } from '@jest/environment';
import type { Config } from '@jest/types';
import type { FoundFile, ModuleLoader, Replacement } from '@syringe/runtime/engine';
import { testPathOf } from './expect-state';
import type { JestModuleRegistry } from './module-registry';
import { loadPeer } from './peer';

/** Decides what loads through the `jest` object that the importer itself would have. */
export class JestModuleLoader implements ModuleLoader {
  constructor(
    private readonly environment: JestEnvironment,
    private readonly config: Config.ProjectConfig,
    private readonly registry: JestModuleRegistry,
  ) {}

  /** See `ModuleLoader`. */
  isEntry(file: string): boolean {
    const { setupFiles, setupFilesAfterEnv } = this.config;
    return [testPathOf(this.environment.global), ...setupFiles, ...setupFilesAfterEnv].includes(file);
  }

  /** See `ModuleLoader`. */
  find(specifier: string, importer: string): FoundFile | undefined {
    const files = this.resolve(specifier, importer);
    if (files.length === 0) return undefined;
    // It brings a parser with it, which most test files never need.
    const { readExportList }: typeof import('./export-list') = require('./export-list');
    const isLoaded = this.registry.loadedFiles().includes(files[0]);
    return { file: files[0], isLoaded, ...readExportList(files, (each, from) => this.resolve(each, from)) };
  }

  /** See `ModuleLoader`. */
  replace(specifier: string, importer: string, { required, imported }: Replacement): void {
    const jest = this.jestOf(importer);
    const files = this.resolve(specifier, importer);
    // Jest knows a package that has a `__mocks__` file by its name, and Jest 29 tells `fs` from `node:fs`.
    const unprefixed = files.map((file) => file.replace(/^node:/, '')).filter(isBuiltin);
    for (const name of new Set([
      ...files,
      ...unprefixed,
      ...(specifier.startsWith('.') ? [] : [specifier]),
    ])) {
      // A package may have an entry for only one of `require` and `import`.
      attempt(() => jest.doMock(name, required));
      attempt(() => jest.unstable_mockModule(name, imported));
    }
  }

  /** Jest 29 has no `jest` object for a native ES module, so Syringe's own then serves. */
  private jestOf(importer: string): Jest {
    const of = (file: string): Jest => this.registry.requireFrom(file)('@jest/globals').jest;
    return attempt(() => of(importer)) ?? of(require.resolve('@syringe/runtime/sandbox'));
  }

  /** The file that `require` would load, then the one that `import` would. */
  private resolve(specifier: string, importer: string): string[] {
    if (isBuiltin(specifier)) return [specifier.replace(/^(?!node:)/, 'node:')];
    const required = attempt(() => this.registry.resolve(specifier, importer));
    const imported = attempt(() => this.resolveImport(specifier, importer));
    return [...new Set([required, imported])].filter((file) => file !== undefined);
  }

  /** The sandbox offers no way to resolve as `import` does before Jest 30. */
  private resolveImport(specifier: string, importer: string): string | undefined {
    const { moduleDirectories, moduleFileExtensions, modulePaths, resolver, rootDir } = this.config;
    const Resolver = loadPeer<typeof import('jest-resolve')>('jest-resolve').default;
    const file = Resolver.findNodeModule(specifier, {
      basedir: path.dirname(importer),
      conditions: ['import', 'default', ...(this.environment.exportConditions?.() ?? [])],
      extensions: moduleFileExtensions.map((each) => `.${each}`),
      moduleDirectory: moduleDirectories,
      paths: modulePaths,
      resolver,
      rootDir,
    });
    return file ?? undefined;
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
