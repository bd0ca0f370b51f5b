/** The runner's module system. */
export interface ModuleRegistry {
  /** False until a test imports `syringe`. Until then the methods cannot be used. */
  readonly isAvailable: boolean;
  /** The file that a specifier means to an importer, after the runner's aliases. It throws if there is none. */
  resolve(specifier: string, importer: string): string;
  /** The file of each loaded CommonJS module. */
  loadedFiles(): string[];
  /** Each loaded CommonJS module, as its file and its exports. */
  loaded(): [file: string, exports: unknown][];
}
