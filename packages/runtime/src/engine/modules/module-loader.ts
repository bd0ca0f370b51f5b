/** What a module's source says of its exports. */
export interface ExportList {
  names: string[];
  /** Whether it is an ES module, native or compiled. Otherwise it is its own default export. */
  isEsModule: boolean;
}

/** A module as one importer means it. */
export interface FoundFile extends ExportList {
  /** Its file, or `node:name`. */
  file: string;
  isLoaded: boolean;
}

/** What importers get in place of a module. Each is asked for when the module is first imported in that way. */
export interface Replacement {
  required(): unknown;
  imported(): Record<string, unknown>;
}

/** The part of the runner's module system that decides what loads. */
export interface ModuleLoader {
  /** Whether a file is the test file or one of its setup files. */
  isEntry(file: string): boolean;
  /** Finds a module and reads its source, without running it. */
  find(specifier: string, importer: string): FoundFile | undefined;
  /** Loads a module as its importer would, where Node's own `require` and `import()` would not reach the runner. */
  import?(specifier: string, importer: string): Promise<unknown>;
  /** Gives every later importer of a module the replacement, also after the runner has reset its modules. */
  replace(specifier: string, importer: string, replacement: Replacement): void;
}
