import { createRequire } from 'node:module';
import path from 'node:path';
import type { ModuleFacts } from '@syringe/babel-plugin/protocol';
import { declareNamespace, type ModuleRegistry } from '@syringe/runtime/engine';
import type { ModuleNode } from '../internals';
import type { Link } from '../links';
import type { Progress, Worker } from '../worker-state';

/** Vitest's two module systems: Vite's for the project's files, and Node's for packages. */
export class VitestModuleRegistry implements ModuleRegistry {
  readonly isAvailable = true;
  /** Stops telling the engine of imports. */
  readonly stop: () => void;
  private readonly resolved = new Map<string, Record<string, string>>();
  private readonly read = new WeakSet<Link>();

  /** Tells the engine of each namespace. Vite's are ordinary objects, and a package's or a factory's may be a proxy. */
  constructor(
    private readonly worker: Worker,
    private readonly progress: Progress,
  ) {
    const { modules } = worker;
    const { processImport, mocker } = modules;
    const { callFunctionMock } = mocker;
    for (const { exports } of modules.evaluatedModules.idToModuleMap.values()) {
      if (exports) declareNamespace(exports);
    }
    modules.processImport = (exports, ...rest) => {
      declareNamespace(exports);
      return processImport.call(modules, exports, ...rest);
    };
    mocker.callFunctionMock = (...args) => {
      const made = callFunctionMock.apply(mocker, args);
      made.then(declareNamespace, () => {});
      return made;
    };
    this.stop = () => {
      modules.processImport = processImport;
      mocker.callFunctionMock = callFunctionMock;
    };
  }

  /** See `ModuleRegistry`. Vite has answered for compiled code. The rest is Node's to load, and so to resolve. */
  resolve(specifier: string, importer: string): string {
    const known = this.resolved.get(importer) ?? this.readFacts(importer);
    return known && Object.hasOwn(known, specifier)
      ? known[specifier]
      : createRequire(importer).resolve(specifier);
  }

  /** See `ModuleRegistry`. A package outlasts the test file that loaded it, and counts only for those that lead to it. */
  loadedFiles(): string[] {
    const nodes = this.worker.modules.evaluatedModules.idToModuleMap;
    const isInUse = ({ id, meta = {}, importers }: ModuleNode): boolean =>
      !('externalize' in meta) || [...importers].some((each) => nodes.get(each)?.imports.has(id));
    const files = new Set([
      ...this.imported().flatMap((node) => (isInUse(node) ? node.file : [])),
      ...Object.keys(require.cache).filter((file) => !this.progress.required?.has(file)),
    ]);
    for (const file of files) for (const { id } of require.cache[file]?.children ?? []) files.add(id);
    return [...files];
  }

  /** See `ModuleRegistry`. */
  loaded(): [file: string, exports: unknown][] {
    return [
      ...this.imported().map(({ file, exports }): [string, unknown] => [file, exports]),
      ...Object.keys(require.cache).map((file): [string, unknown] => [file, require.cache[file]?.exports]),
    ];
  }

  private imported(): ModuleNode[] {
    const nodes = [...this.worker.modules.evaluatedModules.idToModuleMap.values()];
    return nodes.filter(({ id, evaluated }) => evaluated && path.isAbsolute(id));
  }

  /** A test file has the answers for the modules that it keeps from loading. */
  private readFacts(importer: string): Record<string, string> | undefined {
    for (const link of this.worker.links) {
      if (this.read.has(link) || !(link.file === importer || link.usesSyringe)) continue;
      this.read.add(link);
      const { resolved = {} } = JSON.parse(link.facts) as ModuleFacts;
      for (const [file, files] of Object.entries(resolved)) {
        this.resolved.set(file, { ...this.resolved.get(file), ...files });
      }
    }
    return this.resolved.get(importer);
  }
}
