import { readFileSync } from 'node:fs';
import { isInPackage, isOwnFile } from '../scopes/place';
import { obtain } from '../values/obtain';
import type { CompiledModules } from './compiled-module';
import type { EarlyTargets } from './early-targets';
import type { ModuleRegistry } from './module-registry';
import type { Origin, Origins } from './origins';

/** `require('x')`, and an `import … from 'x'` that is not of types. */
const IMPORT =
  /\brequire\(\s*['"]([^'"\n]+)['"]\s*\)|^\s*import\s+(?!type\b)[^;'"]*?\bfrom\s*['"]([^'"\n]+)['"]/gm;
const SCRIPT = /\.[cm]?[jt]sx?$/;

/** A file that the plugin did not compile, and one of its imports. */
export interface UncompiledImport {
  importer: string;
  line: number;
  imported: string;
}

/** Finds code under test that imports something but has no shim, so that no mock of the import can reach it. */
export class UncompiledImporters {
  private readonly imports = new Map<string, UncompiledImport[]>();

  constructor(
    private readonly registry: ModuleRegistry,
    private readonly compiled: CompiledModules,
    private readonly origins: Origins,
    private readonly early: EarlyTargets,
  ) {}

  /**
   * The imports in the loaded files that could be a test's subject: the project's own, and packages that it
   * imports.
   */
  list(): UncompiledImport[] {
    const ofTests = new Set(
      [...this.early.testModules].flatMap((module) =>
        module.importSites().map((site) => this.origins.exporterFor(site)),
      ),
    );
    return this.registry
      .loadedFiles()
      .filter((file) => SCRIPT.test(file) && !this.compiled.get(file) && !isOwnFile(file))
      .filter((file) => !isInPackage(file) || ofTests.has(file))
      .flatMap((file) => obtain(this.imports, file, () => this.read(file)));
  }

  /** Whether an import leads to an export. */
  leadsTo({ importer, imported }: UncompiledImport, origin: Origin): boolean {
    // A mocked barrel only passes on what it imports, and what a package does with its own parts is its own affair.
    const isSamePackage = isInPackage(importer) && packageOf(importer) === packageOf(origin.file);
    if (importer === origin.file || isSamePackage || this.early.includesModule(importer)) return false;
    return (
      imported === origin.file ||
      (origin.name !== undefined && this.origins.locate(imported, [origin.name]) === origin)
    );
  }

  private read(importer: string): UncompiledImport[] {
    let text: string;
    try {
      text = readFileSync(importer, 'utf8');
    } catch {
      // A virtual module has no file.
      return [];
    }
    return Array.from(text.matchAll(IMPORT), (match) => ({
      importer,
      line: text.slice(0, match.index + match[0].length).split('\n').length,
      imported: this.origins.resolve(match[1] ?? match[2], importer)!,
    }));
  }
}

function packageOf(file: string): string | undefined {
  return /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];
}
