import Module, { isBuiltin } from 'node:module';
import path from 'node:path';
import type { ModuleNode } from '../internals';
import type { Worker } from '../worker-state';
import { afterCall } from './leftovers';
import { withCountersExposed } from './libraries';

/** Who is told of packages. */
export interface PackageListener {
  /** A package runs for the first time, until the result is called. Other code can run meanwhile if it `isAsync`. */
  loading(id: string, isAsync: boolean): (outcome: { exports?: unknown; hasFailed?: boolean }) => void;
  /** A test file uses a package's file, which will not run again if it has before. What Node loads for it is not told. */
  using(file: string, isByNode: boolean): void;
  /** A CommonJS file of a package has run, at any depth. */
  required(file: string, exports: unknown): void;
  /** A file imports a built-in. */
  builtIn(exports: unknown): void;
}

/** A package's module between two files. */
type Parked = Pick<ModuleNode, 'meta' | 'promise' | 'exports'>;

const IN_PACKAGE = /[\\/]node_modules[\\/]/;
/** Syringe's own workspaces, which are outside `node_modules` where the package is linked. */
const WORKSPACES = path.resolve(__dirname, '../..') + path.sep;

/** Whether a file is the project's own, and so loads afresh for each test file. */
export function isProjectFile(file: string): boolean {
  return !IN_PACKAGE.test(file) && !file.startsWith(WORKSPACES) && !file.endsWith('.node');
}

/**
 * Keeps packages loaded from file to file, and nothing else. Node keeps those that it has loaded anyway. One that Vite
 * has inlined can meet a `vi.mock`, so it is used again only if nothing that it leads to is mocked.
 */
export class Packages {
  private parked = new Map<ModuleNode, Parked>();
  private readonly seenByNode = new Set<string>();
  private depth = 0;

  constructor(
    private readonly worker: Worker,
    private readonly listener: PackageListener,
  ) {
    const { modules } = worker;
    const { directRequest } = modules;
    modules.directRequest = (url, node, ...rest) =>
      this.request(node, () => directRequest.call(modules, url, node, ...rest));

    const loader = Module.prototype as unknown as {
      _compile(code: string, file: string, ...rest: unknown[]): unknown;
    };
    const compile = loader._compile;
    const load = this.load.bind(this);
    loader._compile = function (code, file, ...rest) {
      const done = isProjectFile(file) ? undefined : load(file, false);
      try {
        const result = compile.call(this, withCountersExposed(code, file), file, ...rest);
        if (done) listener.required(file, (this as unknown as Module).exports);
        return result;
      } finally {
        done?.({ exports: (this as unknown as Module).exports });
      }
    };
    afterCall(Module.prototype, 'require', ({ self }) => {
      const { filename, children } = Object(self) as Partial<Module>;
      if (!filename || !isProjectFile(filename)) return;
      for (const child of children ?? []) if (!isProjectFile(child.id)) listener.using(child.id, true);
    });
  }

  /** Forgets all of a file's mocks and modules, and parks its packages. Vitest keeps the code of each. */
  async reset(): Promise<void> {
    const { modules, links } = this.worker;
    const { evaluatedModules: graph, mocker } = modules;
    await mocker.resolveMocks();
    const nodes = [...graph.idToModuleMap.values()];
    const unfit = new Set(nodes.filter((node) => !this.isFit(node)));
    for (const node of unfit) {
      // Only an inlined package imports through Vite, and only its present imports count.
      for (const importer of this.nodesOf(node.importers)) {
        if (importer.imports.has(node.id)) unfit.add(importer);
      }
    }
    const parked = new Map<ModuleNode, Parked>();
    for (const node of nodes) {
      const { meta, promise, exports } = node;
      if (!unfit.has(node)) parked.set(node, promise ? { meta, promise, exports } : this.parked.get(node)!);
      Object.assign(node, {
        evaluated: false,
        promise: undefined,
        exports: undefined,
        mockedExports: undefined,
      });
    }
    this.parked = parked;
    // Vite looks for import cycles along these, so only what holds between parked modules stays.
    for (const node of unfit) {
      for (const imported of this.nodesOf(node.imports)) imported.importers.delete(node.id);
      node.imports.clear();
      node.importers.clear();
      if (node.id.startsWith('mock:') || 'mockedModule' in Object(node.meta)) graph.invalidateModule(node);
    }
    mocker.reset();

    const files = new Set(Array.from(parked.keys(), ({ file }) => file));
    for (const link of [...links].reverse()) {
      if (!link.isAnnouncement && !files.delete(link.file)) links.delete(link);
    }
  }

  private async request(node: ModuleNode, run: () => Promise<unknown>): Promise<unknown> {
    if (!isPackage(node)) return run();
    if (this.unpark(node)) return node.exports;
    const external = Reflect.get(node.meta!, 'externalize') as string | undefined;
    if (external !== undefined && isBuiltin(external)) {
      const exports = await run();
      this.listener.builtIn(exports);
      return exports;
    }
    if (external !== undefined) {
      this.listener.using(node.file, true);
      if (this.seenByNode.has(node.id)) return run();
      this.seenByNode.add(node.id);
    }
    const done = this.load(node.file, true);
    try {
      const exports = await run();
      done({ exports });
      return exports;
    } catch (error) {
      done({ hasFailed: true });
      throw error;
    }
  }

  /** Tells of the outermost load only, which covers all that it loads in turn. */
  private load(id: string, isAsync: boolean): ReturnType<PackageListener['loading']> {
    const done = this.depth++ === 0 ? this.listener.loading(id, isAsync) : undefined;
    return (outcome) => {
      this.depth--;
      done?.(outcome);
    };
  }

  /** Brings a module back with all that it imports, unless any of that has been mocked or has run again. */
  private unpark(root: ModuleNode): boolean {
    const { parked } = this;
    if (!parked.has(root)) return false;
    const reached = new Set([root]);
    for (const node of reached) {
      const isParked = parked.has(node) && parked.get(node)!.meta === node.meta;
      if (!isParked || this.isMocked(node)) return this.abandon(root);
      for (const next of this.nodesOf(node.imports)) if (parked.has(next) || !next.promise) reached.add(next);
    }
    for (const node of reached) {
      const { promise, exports } = parked.get(node)!;
      parked.delete(node);
      Object.assign(node, { evaluated: true, promise, exports });
      this.worker.modules.processImport(exports as object, node.meta);
      this.listener.using(node.file, 'externalize' in node.meta!);
    }
    return true;
  }

  /** A module is about to run again, so the parked ones that hold its old copy must too. */
  private abandon(node: ModuleNode): false {
    if (this.parked.delete(node)) for (const importer of this.nodesOf(node.importers)) this.abandon(importer);
    return false;
  }

  private isFit(node: ModuleNode): boolean {
    const isLoaded = node.promise ? node.evaluated : this.parked.get(node)?.meta === node.meta;
    return isPackage(node) && isLoaded && !this.isMocked(node);
  }

  private isMocked({ id, url }: ModuleNode): boolean {
    const { mocker } = this.worker.modules;
    return Boolean(mocker.getDependencyMock(id) ?? mocker.getDependencyMockByUrl(url));
  }

  private nodesOf(ids: Set<string>): ModuleNode[] {
    const all = this.worker.modules.evaluatedModules.idToModuleMap;
    return [...ids].flatMap((id) => all.get(id) ?? []);
  }
}

function isPackage({ id, meta }: ModuleNode): boolean {
  if (!meta || id.startsWith('mock:') || 'mockedModule' in meta) return false;
  return 'externalize' in meta || IN_PACKAGE.test(id);
}
