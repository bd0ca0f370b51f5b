/**
 * The whole border between compiled code and the runtime.
 *
 * A compiled module looks for the global named by `LINK`, calls it once, and passes each use of an import
 * through the gate that it gets back. Compiled code outlives the plugin in Jest's cache, so any change to
 * the meaning of this file needs a new `PROTOCOL`. Code of protocol 1 differs only in that it does not read
 * `Shim.open`, and code of protocol 2 in that it has its own gate, and no `local` bindings, `write` sites or `runs`.
 */
export const PROTOCOL = 3;

/** The name of the global that a Syringe environment provides. */
export const LINK = '__syringe__';

/**
 * Gives the value to use at the numbered site: `value` itself, unless the current scope mocks it. Compiled code may
 * assign to any of its properties.
 */
export type Gate = (value: unknown, site: number) => unknown;

/** What a gate asks, where no answer is cached. Code of protocols 1 and 2 is given this, and reads the cache itself. */
export interface Shim extends Gate {
  /** For each site, the value that may pass without a call. */
  quiet: unknown[];
  /**
   * The sites where any value may pass without a call. While the test file has not imported `syringe`, unmarked
   * modules use this and not `quiet`, so that the cache keeps no value alive.
   */
  open: boolean[];
}

/** `facts` is a `ModuleFacts` as JSON, parsed only if needed. `classes` follows `ModuleFacts.classes`. */
export type Link = (
  protocol: number,
  file: string,
  facts: string,
  sites: number,
  classes?: () => unknown[],
) => Gate;

/** The name of the global that holds the environment's `BeforeLoad`. */
export const BEFORE_LOAD = '__syringeBeforeLoad__';

/** What `beforeLoad(…)` and `mock(…, { load: false })` are compiled to. `file` is the one that has them. */
export interface BeforeLoad {
  /** Keeps a module from loading, and gives what importers get in its place. It comes before every import. */
  unload(file: string, specifier: string): unknown;
  /** The statement `mock(…, options)` itself. `isDefault` says that its target is the default export. */
  mock(file: string, specifier: string, isDefault: boolean, options: unknown): void;
  /** `beforeLoad(setUp)`. */
  run(file: string, setUp: unknown): unknown;
  /** A function in a set-up was called before one of its file's variables had a value. */
  tooEarly(name: string): never;
}

/** What the plugin saw in one module. */
export interface ModuleFacts {
  bindings: Binding[];
  sites: SiteFacts[];
  /** Each export: the local name behind it, or the import that it passes on. */
  exports: Record<string, string | Source>;
  /** The exported locals that can be reassigned. */
  mutable: string[];
  /** The specifiers of `export * from`. */
  stars: string[];
  /** Absent where the runner reads them from the source, once they are needed. */
  signatures?: Signatures;
  classes: ClassFacts[];
  /** Compiled with `imports: 'marked'`. */
  markedOnly?: true;
  /** It runs as a native ES module. */
  esm?: true;
  /**
   * The imports that it hands to verbs as targets, with any literal name added. A file that has some loads
   * `syringe`, and then links, before its other imports run.
   */
  targets?: Source[];
  /**
   * In a file that has targets: the sites whose value it calls, builds or renders. Each has the numbers of the targets
   * that are named in the test around it, or in that test's hooks.
   */
  runs?: Record<number, number[]>;
  /** These facts hold only the targets of a native ES module, which links again when its own code runs. */
  announcement?: true;
  /** Given for a runner that cannot resolve a specifier at once. */
  resolved?: Resolved;
}

/** For each importer, the file that each of its specifiers means. */
export type Resolved = Record<string, Record<string, string>>;

/** A value in another module: the names lead from its namespace to the value. */
export interface Source {
  /** Absent where the specifier is computed. */
  from?: string;
  names: string[];
}

/** A variable, or a bare `require()` or `import()`, whose uses pass through the shim. */
export interface Binding extends Source {
  /**
   * `own` is one of the module's own exports; `promise` is an `import()` that is not yet awaited; `local` is a
   * variable that starts as a part of an import, whose only sites are its uses as data, or a class that extends one,
   * whose only sites are its uses with `new`.
   */
  kind: 'import' | 'require' | 'promise' | 'own' | 'local';
  marked?: true;
  /** An own export that only renames an import, as in `export const deliver = send`. */
  passedOn?: true;
}

/**
 * `call` runs the value, `data` computes or decides with it, `write` assigns to one of its properties, `look`
 * inspects it in another way, `target` hands it to a verb, and `keep` may hold on to it.
 */
export type Role = 'call' | 'data' | 'write' | 'look' | 'target' | 'keep';

/** One use: `path` is the properties read from the binding, and `picks` the ones then destructured or assigned to. */
export type SiteFacts = [
  binding: number,
  line: number,
  role: Role,
  atLoad: 0 | 1,
  path: string[],
  picks?: string[],
];

/** What a function's compiled text no longer shows. */
export interface Signature {
  required?: number;
  async?: true;
}

/** Top-level functions by local name, and the methods of top-level objects as `object.method`. */
export type Signatures = Record<string, Signature>;

/** A top-level class. */
export interface ClassFacts {
  local: string;
  /** Absent where the class declares no constructor. */
  parameters?: Parameter[];
  /** By name; `constructor` too, and static methods as `static name`. */
  signatures: Record<string, Signature>;
  /** The functions of an instance that its prototype lacks: fields, and abstract methods. */
  fields: string[];
  /** All the names that an instance may have beside its prototype's. Absent where the source cannot tell. */
  members?: string[];
}

/** A constructor parameter. Its type is named, never referenced, so that an elided import stays elided. */
export interface Parameter {
  name: string;
  optional?: true;
  type?: string;
  source?: Source;
}
