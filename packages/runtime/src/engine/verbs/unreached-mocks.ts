import { runsOriginal, type Coverage, type Plan } from '../calls/coverage';
import type { Spy } from '../calls/spy';
import { calledAtLoad, uncompiledImporter } from '../messages/imports';
import type { CompiledModules } from '../modules/compiled-module';
import type { EarlyTargets } from '../modules/early-targets';
import type { LoadTimeCalls } from '../modules/load-time-calls';
import type { Origin } from '../modules/origins';
import type { Site } from '../modules/site';
import type { UncompiledImport, UncompiledImporters } from '../modules/uncompiled-importers';
import type { ExportSpies } from '../reach/export-spies';
import type { Reporter } from '../scopes/reporter';
import type { Scope } from '../scopes/scope';
import type { ScopeTree } from '../scopes/scope-tree';
import { isClass } from '../values/kinds';

/** Explains a mock that no call reached, where the real function ran, or could have, out of its reach. */
export class UnreachedMocks {
  private readonly examined = new WeakSet<Spy>();

  constructor(
    private readonly tree: ScopeTree,
    private readonly reporter: Reporter,
    private readonly coverage: Coverage,
    private readonly compiled: CompiledModules,
    private readonly early: EarlyTargets,
    private readonly loadTimeCalls: LoadTimeCalls,
    private readonly uncompiled: UncompiledImporters,
    private readonly spies: ExportSpies,
  ) {}

  /** Warns of the functions that a test has mocked and never called. */
  warn(test: Scope, mocked: Iterable<Spy>): void {
    let imports: UncompiledImport[] | undefined;
    for (const spy of mocked) {
      if (spy.isStub || this.examined.has(spy)) continue;
      const plan = this.coverage.planOf(test, spy);
      if (plan.recording.logOf(spy).size > 0) continue;
      const callers = this.callersOf(spy);
      // What ran at load time matters or not by how each test mocks it. Without that, one look does for the file.
      if (callers.length === 0) this.examined.add(spy);
      else if (!runsOriginal(plan)) this.warnIfCalledAtLoad(plan, callers);
      const origin =
        callers.length > 0 || this.compiled.first?.facts.markedOnly ? undefined : this.spies.originOf(spy);
      if (origin) this.warnIfUncompiled(spy, origin, (imports ??= this.uncompiled.list()));
    }
  }

  private warnIfCalledAtLoad({ spy, tables }: Plan, callers: Site[]): void {
    const { reporter } = this;
    const isIntercepted = tables.length > 0;
    // An instance built at load time meets its class's mock, and what a module does as it loads is its own affair.
    const site = callers.find(
      ({ binding }) => isIntercepted || (binding.kind !== 'own' && !isClass(spy.real)),
    );
    if (!site || this.coverage.planOf(this.tree.file, spy).recording.logOf(spy).size > 0) return;
    reporter.warn(`called ${site.file}:${site.line}`, () =>
      calledAtLoad(reporter.where(site)!, spy.label, site.binding.kind === 'own'),
    );
  }

  /** A test file that calls a function before mocking it means to. */
  private callersOf({ real, method }: Spy): Site[] {
    const isTest = (site: Site): boolean => this.early.testModules.has(this.compiled.get(site.file)!);
    return this.loadTimeCalls.callersOf(real, method?.holder).filter((site) => !isTest(site));
  }

  private warnIfUncompiled(spy: Spy, origin: Origin, imports: UncompiledImport[]): void {
    const found = imports.find((each) => this.uncompiled.leadsTo(each, origin));
    if (!found) return;
    const place = `${this.reporter.nameOfFile(found.importer)}:${found.line}`;
    this.reporter.warn(`uncompiled ${place}`, () => uncompiledImporter(place, spy.label));
  }
}
