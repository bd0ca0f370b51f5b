import type { Spy } from '../calls/spy';
import { keptReference, unmarkedImport, type Moment } from '../messages/imports';
import type { CompiledModule, CompiledModules } from '../modules/compiled-module';
import { sitesThatImport } from '../modules/importers';
import type { KeptReferences } from '../modules/kept-references';
import type { Origins } from '../modules/origins';
import type { Site } from '../modules/site';
import type { ExportSpies } from '../reach/export-spies';
import { Place } from '../scopes/place';
import type { Reporter } from '../scopes/reporter';
import type { Scope } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';
import type { Target, TargetFunction } from '../targets/target';

/** Warns of the imports that a new mock cannot reach: those that code has kept already, and those with no marker. */
export class ImportWarnings {
  private readonly mocked = new ScopeLocal(() => new Map<Spy, [TargetFunction, Target]>());

  constructor(
    private readonly reporter: Reporter,
    private readonly compiled: CompiledModules,
    private readonly origins: Origins,
    private readonly kept: KeptReferences,
    private readonly spies: ExportSpies,
  ) {}

  /** Looks at the functions that a scope has just mocked. */
  check(scope: Scope, target: Target, functions: TargetFunction[]): void {
    for (const each of functions) {
      this.mocked.of(scope).set(each.spy, [each, target]);
      this.warnIfKept(scope, target, each);
    }
    if (functions.some(({ spy, patch }) => !patch && !spy.isStub)) this.warnIfUnmarked(target, functions);
  }

  /** The references that may explain why a test failed. One from a test's body counts only if no call came. */
  remarksOn(test: Scope, wasCalled: (spy: Spy) => boolean): string[] {
    return test.chain
      .flatMap((scope) => [...(this.mocked.find(scope)?.values() ?? [])])
      .flatMap(([each, target]) =>
        this.keptReferences(test, target, each).filter(
          ({ moment }) => moment !== 'test' || !wasCalled(each.spy),
        ),
      )
      .map(({ message }) => message());
  }

  private warnIfKept(scope: Scope, target: Target, mocked: TargetFunction): void {
    for (const { site, moment, message } of this.keptReferences(scope, target, mocked)) {
      // A test's body often passes a function on for one call, so that is only worth a note if the test fails.
      if (moment === 'test') continue;
      this.reporter.warn(`kept ${site.file}:${site.line}`, () => {
        const isPassedToThisVerb = new Place(Infinity).passes(site.file, site.line);
        if (!isPassedToThisVerb) return message();
        this.kept.excuse(site);
        return undefined;
      });
    }
  }

  private keptReferences(
    scope: Scope,
    target: Target,
    { spy, keepable }: TargetFunction,
  ): { site: Site; moment: Moment; message(): string }[] {
    return keepable.flatMap((value) => {
      const isFunction = value === spy.real;
      const label = isFunction ? spy.label : target.label;
      // An inherited method is one function for every instance, so its bare name says nothing about this one.
      const isTelling = (site: Site): boolean =>
        !(spy.method && isFunction) || site.path.length + site.picks.length > 0;
      return this.kept
        .keepersOf(value, scope)
        .filter(([site]) => isTelling(site))
        .map(([site, moment]) => ({
          site,
          moment,
          message: () => keptReference(this.reporter.where(site)!, label, moment),
        }));
    });
  }

  /** With `imports: 'marked'`, a mock that no marked import leads to would change nothing. */
  private warnIfUnmarked(target: Target, functions: TargetFunction[]): void {
    if (!this.compiled.first?.facts.markedOnly) return;
    const wanted = [target.origin, ...functions.map(({ spy }) => this.spies.originOf(spy))];
    const marksOne = (module: CompiledModule): boolean =>
      module.hasMarks && sitesThatImport(this.origins, module, wanted).some(({ binding }) => binding.marked);
    const label = functions.length === 1 ? functions[0].spy.label : target.label;
    if (!this.compiled.all().some(marksOne)) {
      this.reporter.warn(`unmarked ${label}`, () => unmarkedImport(label));
    }
  }
}
