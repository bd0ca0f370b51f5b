import type { ModuleRegistry } from '@syringe/runtime/engine';

/** Jest's module system. An environment cannot reach it, so this borrows the `require` of a module in the sandbox. */
export class JestModuleRegistry implements ModuleRegistry {
  private sandboxRequire?: NodeJS.Require;
  private createRequire?: (importer: string) => NodeJS.Require;

  /** See `ModuleRegistry`. */
  get isAvailable(): boolean {
    return this.sandboxRequire !== undefined;
  }

  /** Takes the `require` of a module in the sandbox. */
  open(sandboxRequire: NodeJS.Require): void {
    this.sandboxRequire = sandboxRequire;
  }

  /** See `ModuleRegistry`. */
  resolve(specifier: string, importer: string): string {
    return this.requireFrom(importer).resolve(specifier);
  }

  /** See `ModuleRegistry`. */
  loadedFiles(): string[] {
    return Object.keys(this.sandboxRequire?.cache ?? {});
  }

  /** See `ModuleRegistry`. */
  loaded(): [file: string, exports: unknown][] {
    const cache = this.sandboxRequire?.cache ?? {};
    return this.loadedFiles().map((file) => [file, cache[file]?.exports]);
  }

  /** The `require` that a file has in the sandbox. */
  requireFrom(importer: string): NodeJS.Require {
    // It is kept, since a test may go on to replace `node:module` itself.
    this.createRequire ??= (
      this.sandboxRequire!('node:module') as typeof import('node:module')
    ).createRequire;
    return this.createRequire(importer);
  }
}
