import { buildAnnouncement } from './before-load/announcement';
import { Hoisting } from './before-load/hoisting';
import { declaredNames } from './before-load/own-variables';
import { findRuns } from './before-load/runs';
import { findSetUps } from './before-load/set-ups';
import { Sources } from './before-load/sources';
import { findTargets } from './before-load/targets';
import { findVerbCalls } from './before-load/verb-calls';
import { fromSource, mayHold, type Host } from './host';
import { readModule, type AsWritten, type Module } from './modules/module';
import type { Options } from './options';
import type { ClassFacts, ModuleFacts, Signatures } from './protocol';
import { declaresAnything, describeModule } from './sites/facts';
import { findSites, type Site } from './sites/find-sites';
import { keepPositions } from './sites/positions';
import { buildPreamble } from './sites/preamble';
import { wrapSites } from './sites/wrap-sites';
import { CLASS_SIGN, exportedVariables, readClasses } from './source/declarations';
import { readSignatures } from './source/signatures';
import { routeThroughResolvers, type DynamicImports } from './swaps/dynamic-resolvers';
import { markAndSwap } from './swaps/mark-and-swap';
import type { Cursor } from './syntax/cursor';
import { isEsModule } from './syntax/nodes';

/** The plugin's work on one file, in three steps: read the source, rewrite the uses, add the preamble. */
export class Compilation {
  /** What `finish` will write into the module, if anything. It is known after `rewrite`. */
  facts?: ModuleFacts;
  /** The specifiers of the modules that have `load: false`. They are known after `rewrite`. */
  unloaded: string[] = [];
  private readonly written: AsWritten;
  private readonly dynamic: DynamicImports;
  private readonly classes: ClassFacts[];
  private readonly signatures: () => Signatures;
  private readonly declared: () => Set<string>;
  private addPreamble?: () => void;

  /** Runs before any plugin has changed the file. */
  constructor(
    private readonly host: Host,
    private readonly options: Options,
    /** If not, the plugin only swaps modules. */
    private readonly wraps: boolean,
  ) {
    const { types } = host;
    this.classes = wraps && mayHold(host, CLASS_SIGN) ? readClasses(types, host.source.program) : [];
    this.signatures = fromSource(host, readSignatures);
    const { marks, dynamic } = markAndSwap(host, options);
    const isEsOutput = isEsModule(host.program);
    this.written = {
      marks,
      exportedVariables: fromSource(host, (source) => exportedVariables(types, source)),
      isConverted: isEsOutput ? () => false : fromSource(host, isEsModule),
    };
    this.dynamic = dynamic;
    this.declared = fromSource(host, (source) => declaredNames(types, source));
  }

  /** Whether `rewrite` adds imports, which Babel has to be told of. */
  get addsImports(): boolean {
    return this.dynamic.size > 0;
  }

  /** Runs once TypeScript and JSX are gone. In Babel's own pass, imports are not yet turned into `require()`. */
  rewrite(): void {
    if (this.addsImports) routeThroughResolvers(this.host, this.dynamic);
    if (this.wraps) this.wrap();
  }

  /** Adds the preamble last, which spares Babel's module transform from walking it. */
  finish(): void {
    this.addPreamble?.();
  }

  private wrap(): void {
    const { host } = this;
    const markedOnly = this.options.imports === 'marked';
    const module = readModule(host.types, host.program, this.written);
    // A test file is wrapped whole in any mode: that is how the runtime learns where its targets come from.
    const sites = findSites(host.types, module, markedOnly && !module.usesSyringe);
    const facts = describeModule(module, sites, this.classes, (cursor) => this.lineOf(cursor));
    const declares = (): boolean => declaresAnything(facts) || Object.keys(this.signatures()).length > 0;
    if (sites.length === 0 && !module.usesSyringe && (markedOnly || !declares())) return;

    if (!host.isSourceKept || this.classes.length > 0) facts.signatures = this.signatures();
    this.facts = facts;
    const hoisting = module.usesSyringe ? this.readVerbs(module, sites, facts) : undefined;
    const shim = host.uniqueName('syringe');
    const wrapped = wrapSites(sites, shim);
    hoisting?.guardLaterUses();
    this.addPreamble = () => {
      wrapped.forEach(keepPositions);
      if (markedOnly) facts.markedOnly = true;
      if (isEsModule(host.program)) facts.esm = true;
      hoisting?.finish(facts.esm === true);
      host.program.body.unshift(
        ...buildAnnouncement(host, module, facts),
        ...buildPreamble(shim, host.filename, facts),
      );
    };
  }

  /** Adds a file's targets to its facts, and prepares what has to run before its imports. */
  private readVerbs(module: Module, sites: Site[], facts: ModuleFacts): Hoisting | undefined {
    const sources = new Sources(module);
    const calls = findVerbCalls(module, sources);
    const targets = findTargets(calls, sources);
    if (targets.length > 0) {
      facts.targets = targets.map(({ source }) => source);
      facts.runs = findRuns(this.host.types, module, sites, targets);
    }
    const setUps = findSetUps(this.host, calls, sources);
    this.unloaded = setUps.flatMap(({ unloads }) => unloads?.specifier ?? []);
    return setUps.length > 0 ? new Hoisting(this.host, module, setUps, this.declared()) : undefined;
  }

  private lineOf({ node, parent }: Cursor): number {
    return this.host.locate(node)?.start.line ?? (parent ? this.lineOf(parent) : 0);
  }
}
