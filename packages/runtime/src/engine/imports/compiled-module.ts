import type { Binding, ModuleFacts, Role, SiteFacts } from '../../../../babel-plugin/build/protocol';
import { locationOf, type Location } from '../messages/place';
import type { Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import type { Modules, Origin } from './modules';

/** For a site that calls a function which some scope mocks: what to use there while the current one does. */
export interface Shortcut {
  slot: Slot;
  fn: unknown;
  /** The name under which the site reads it from a module, where something else may be put. */
  key: string | undefined;
  mocked: unknown;
}

/** One use of an import. */
export class Site implements Location {
  readonly binding: Binding;
  readonly line: number;
  readonly role: Role;
  /** Outside any function, so it runs when the module loads. */
  readonly atLoad: boolean;
  readonly path: string[];
  readonly picks: string[];
  /** Whether the shim last gave something other than the real value here. */
  replaced = false;
  /** Whether it has turned out to hand its value to a helper that calls a verb. */
  feedsVerb = false;
  private readonly origins: (Origin | undefined)[] = [];

  constructor(
    readonly module: CompiledModule,
    readonly index: number,
    [binding, line, role, atLoad, path, picks = []]: SiteFacts,
  ) {
    this.binding = module.facts.bindings[binding];
    this.line = line;
    this.role = role;
    this.atLoad = atLoad === 1;
    this.path = path;
    this.picks = picks;
  }

  /** The export that the first `depth` properties of the path lead to, if it is one. */
  origin(depth: number): Origin | undefined {
    // Before a test imports `syringe` nothing can be resolved, and that must not be remembered.
    if (!this.module.modules.loader) return undefined;
    if (!(depth in this.origins)) this.origins[depth] = this.locate(this.path.slice(0, depth));
    return this.origins[depth];
  }

  /** The export that some properties of the binding lead to, if it is one. */
  locate(path: string[]): Origin | undefined {
    const { modules, file } = this.module;
    const { kind, from, names } = this.binding;
    return modules.locate(kind === 'own' ? file : modules.resolve(from, file), [...names, ...path]);
  }

  /** Whether it gave the real value before the tests started. */
  get keptAtLoad(): boolean {
    return this.module.takenBy[this.index] === 'load';
  }

  /** Its file and line. */
  describe(root: string): string {
    return locationOf(root, this.module.file, this.line);
  }

  /** Whether the value at `depth` is a whole module, to judge by the syntax. */
  isWholeModule(depth: number): boolean {
    return depth === 0 && this.binding.names.length === 0;
  }
}

/** One load of a module that the plugin compiled. It costs next to nothing until something is mocked. */
export class CompiledModule {
  /** The value that last passed through each site. */
  readonly values: unknown[];
  /** See `Shim.quiet`. A site that is not quiet holds the array itself, which no import can be. */
  readonly quiet: unknown[];
  readonly shortcuts: (Shortcut | undefined)[];
  /** For each site, the scope whose set-up last took the real value there. */
  readonly takenBy: (Scope | 'load' | undefined)[] = [];
  /** The sites whose value is new to `Sightings`. */
  readonly fresh = new Set<number>();
  readonly hasMarks: boolean;
  private parsed?: ModuleFacts;
  private readonly made: Site[] = [];

  constructor(
    readonly modules: Modules,
    readonly file: string,
    private readonly json: string,
    sites: number,
    readonly classes: (() => unknown[]) | undefined,
    /** Whether this file had loaded before, as it has after `jest.resetModules()`. */
    readonly isReload: boolean,
  ) {
    this.hasMarks = json.includes('"marked":true');
    this.values = new Array(sites).fill(undefined);
    this.shortcuts = new Array(sites);
    this.quiet = new Array(sites);
    this.unsettle();
  }

  /** Drops the answers that the shim left. */
  unsettle(): void {
    this.quiet.fill(this.quiet);
    this.shortcuts.fill(undefined);
  }

  /** What the plugin saw. */
  get facts(): ModuleFacts {
    return (this.parsed ??= JSON.parse(this.json) as ModuleFacts);
  }

  /** One site, by its number. */
  site(index: number): Site {
    return (this.made[index] ??= new Site(this, index, this.facts.sites[index]));
  }

  /** The uses of other modules. */
  importSites(): Site[] {
    return this.facts.sites
      .map((_, index) => this.site(index))
      .filter(({ binding }) => binding.kind !== 'own');
  }
}
