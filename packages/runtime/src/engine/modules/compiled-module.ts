import type { ModuleFacts } from '@syringe/babel-plugin/protocol';
import { Site } from './site';

/** What the plugin saw in one file. It holds none of the module's values, so it outlives reloads harmlessly. */
export class CompiledModule {
  readonly hasMarks: boolean;
  private parsed?: ModuleFacts;
  private readonly made: Site[] = [];

  constructor(
    readonly file: string,
    readonly json: string,
  ) {
    this.hasMarks = json.includes('"marked":true');
  }

  /** The facts, parsed when they are first needed. */
  get facts(): ModuleFacts {
    return (this.parsed ??= JSON.parse(this.json) as ModuleFacts);
  }

  /** Whether it passes on the exports of other modules. */
  get isBarrel(): boolean {
    const { stars, exports } = this.facts;
    return stars.length > 0 || Object.values(exports).some((each) => typeof each === 'object');
  }

  /** One site, by its number. */
  site(index: number): Site {
    return (this.made[index] ??= new Site(this.file, this.facts, index));
  }

  /** All its sites. */
  sites(): Site[] {
    return this.facts.sites.map((_, index) => this.site(index));
  }

  /** The uses of other modules. */
  importSites(): Site[] {
    return this.sites().filter(({ binding }) => binding.kind !== 'own' && binding.kind !== 'local');
  }
}

/** The compiled modules that one test file has loaded. */
export class CompiledModules {
  private readonly byFile = new Map<string, CompiledModule>();
  private readonly reloaded = new Set<string>();

  /** The first to load. There is none where the plugin is missing. */
  get first(): CompiledModule | undefined {
    return this.byFile.values().next().value;
  }

  /** Registers a module as it starts to load. */
  add(file: string, json: string): CompiledModule {
    const earlier = this.byFile.get(file);
    if (earlier && !earlier.json.includes('"announcement":true')) this.reloaded.add(file);
    const module = earlier?.json === json ? earlier : new CompiledModule(file, json);
    this.byFile.set(file, module);
    return module;
  }

  /** The module in a file, if the plugin compiled it. */
  get(file: string | undefined): CompiledModule | undefined {
    return file === undefined ? undefined : this.byFile.get(file);
  }

  /** All of them, in the order in which they started to load. */
  all(): CompiledModule[] {
    return [...this.byFile.values()];
  }

  /** Whether an export may give a new copy of its function at each read, as a getter can, or after a reload. */
  mayGiveCopies({ file, name }: { file: string; name?: string }): boolean {
    const isDeclared =
      name === undefined || Object.values(this.get(file)?.facts.exports ?? [name]).includes(name);
    return !isDeclared || this.mayBeReloaded(file);
  }

  /** Whether a second value from one export can be a reloaded copy, and not a reassigned export. */
  mayBeReloaded(file: string): boolean {
    return this.byFile.has(file) ? this.reloaded.has(file) : !file.startsWith('node:');
  }
}

/** An entry in one of the facts' tables, where `constructor` is a name like any other. */
export function factNamed<T>(table: Record<string, T> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}
