import { runsOriginal, type Coverage, type Plan } from '../calls/coverage';
import type { Spy } from '../calls/spy';
import { calledAtLoad, uncompiledImporter, usedBeforeReplaced } from '../messages/imports';
import type { CompiledModules } from '../modules/compiled-module';
import type { EarlyTargets } from '../modules/early-targets';
import type { ImportedValues } from '../modules/imported-values';
import { sitesThatReadAtLoad } from '../modules/importers';
import type { KeptReferences } from '../modules/kept-references';
import type { LoadTimeCalls } from '../modules/load-time-calls';
import type { Origin, Origins } from '../modules/origins';
import type { Site } from '../modules/site';
import type { UncompiledImport, UncompiledImporters } from '../modules/uncompiled-importers';
import type { ExportSpies } from '../reach/export-spies';
import { Patch } from '../reach/patch';
import type { Reporter } from '../scopes/reporter';
import type { Scope } from '../scopes/scope';
import type { ScopeTree } from '../scopes/scope-tree';
import type { Bypass } from '../targets/target';
import type { Fn } from '../values/basics';
import { isClass } from '../values/kinds';
import { holderBehind } from '../values/properties';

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
    private readonly origins: Origins,
    private readonly imported: ImportedValues,
    private readonly kept: KeptReferences,
  ) {}

  /** Warns of the functions that a test has mocked and never called. */
  warn(test: Scope, mocked: Iterable<Spy>): void {
    let imports: UncompiledImport[] | undefined;
    for (const spy of mocked) {
      if (spy.isStub || (this.examined.has(spy) && !isClass(spy.real))) continue;
      const plan = this.coverage.planOf(test, spy);
      if (plan.recording.logOf(spy).size > 0) continue;
      if (answersForClass(plan)) this.warnIfTakenAtLoad(spy);
      if (this.examined.has(spy)) continue;
      const callers = this.callersOf(spy);
      // Whether a call at load time deserves a warning depends on how each test mocks the function. With no such
      // call, one check serves the whole file.
      if (callers.length === 0) this.examined.add(spy);
      else if (!runsOriginal(plan)) this.warnIfCalledAtLoad(plan, callers);
      const origin = callers.length > 0 ? undefined : this.unpatchedOrigin(spy);
      if (origin) this.warnIfUncompiled(spy.label, origin, (imports ??= this.uncompiled.list()));
    }
  }

  /** Warns of a replaced value that nothing has read, if some code has the real one. */
  warnOfUnread({ label, keepable, exports, unpatched }: Bypass): void {
    const takers = keepable.flatMap((each) => [
      ...this.kept.takersAtLoad(each),
      ...this.loadTimeCalls.callersOf(each as Fn),
    ]);
    const site = takers.find((each) => !this.isInTest(each)) ?? this.readersAtLoad(exports)[0];
    if (site) this.warnOfUse(site, label);
    else if (unpatched) this.warnIfUncompiled(label, unpatched, this.uncompiled.list());
  }

  /** Code that kept or extended a class at load time has the real one, so an answer for `new` does not reach it. */
  private warnIfTakenAtLoad(spy: Spy): void {
    const origin = this.spies.originOf(spy);
    if (!origin || this.wasCalledAtLoad(spy)) return;
    const takes = (site: Site): boolean =>
      !site.binding.marked && this.origins.at(site, site.path.length) === origin;
    const site = this.readersAtLoad([origin]).find(takes);
    if (site) this.warnOfUse(site, spy.label);
  }

  private readersAtLoad(exports: Origin[]): Site[] {
    if (exports.length === 0) return [];
    const sites = this.compiled.all().flatMap((module) => sitesThatReadAtLoad(this.origins, module, exports));
    return sites.filter((site) => !this.isInTest(site));
  }

  private warnOfUse(site: Site, label: string): void {
    const { reporter } = this;
    // The topics are those of the other warnings about a line, so that it draws only one.
    reporter.warn(`${site.role === 'call' ? 'called' : 'kept'} ${site.file}:${site.line}`, () =>
      usedBeforeReplaced(reporter.where(site)!, label),
    );
  }

  /**
   * The export whose sites are the only way to a function's mock. For a frozen object's method, that is the object's.
   */
  private unpatchedOrigin(spy: Spy): Origin | undefined {
    const { method } = spy;
    const isOutOfReach = method && !Patch.fits(holderBehind(method.holder, method.key), method.key);
    return this.spies.originOf(spy) ?? (isOutOfReach ? this.imported.originOf(method.holder) : undefined);
  }

  private wasCalledAtLoad(spy: Spy): boolean {
    return this.coverage.planOf(this.tree.file, spy).recording.logOf(spy).size > 0;
  }

  private isInTest(site: Site): boolean {
    return this.early.testModules.has(this.compiled.get(site.file)!);
  }

  private warnIfCalledAtLoad({ spy, tables }: Plan, callers: Site[]): void {
    const { reporter } = this;
    const isIntercepted = tables.length > 0;
    // Unless there is an intercept, skip a class, whose instances get its mocked methods anyway, and a module's calls
    // to itself.
    const site = callers.find(
      ({ binding }) => isIntercepted || (binding.kind !== 'own' && !isClass(spy.real)),
    );
    if (!site || this.wasCalledAtLoad(spy)) return;
    reporter.warn(`called ${site.file}:${site.line}`, () =>
      calledAtLoad(reporter.where(site)!, spy.label, site.binding.kind === 'own'),
    );
  }

  /** The sites that called a function at load time. A test file's own calls are taken to be deliberate. */
  private callersOf({ real, method }: Spy): Site[] {
    return this.loadTimeCalls.callersOf(real, method?.holder).filter((site) => !this.isInTest(site));
  }

  private warnIfUncompiled(label: string, origin: Origin, imports: UncompiledImport[]): void {
    const found = imports.find((each) => this.uncompiled.leadsTo(each, origin));
    if (!found || this.compiled.first?.facts.markedOnly) return;
    const place = `${this.reporter.nameOfFile(found.importer)}:${found.line}`;
    this.reporter.warn(`uncompiled ${place}`, () => uncompiledImporter(place, label));
  }
}

/** Whether the test has said what `new` should give. */
function answersForClass(plan: Plan): boolean {
  const { spy, tables, fallback } = plan;
  return isClass(spy.real) && (tables.length > 0 || fallback?.answer !== undefined) && !runsOriginal(plan);
}
