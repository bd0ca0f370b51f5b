import type { Mocks } from '../calls/mocks';
import type { Spy } from '../calls/spy';
import { keptReference, unmarkedImport, type Moment } from '../messages/imports';
import type { CompiledModule, CompiledModules } from '../modules/compiled-module';
import { sitesThatImport } from '../modules/importers';
import type { KeptReferences } from '../modules/kept-references';
import type { Origins } from '../modules/origins';
import type { Site } from '../modules/site';
import type { ExportSpies } from '../reach/export-spies';
import type { Override, Overrides } from '../reach/overrides';
import type { PatchKeeper } from '../reach/patch-keeper';
import { Place } from '../scopes/place';
import type { Reporter } from '../scopes/reporter';
import type { Scope } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';
import type { Bypass, Target, TargetFunction, TargetValue } from '../targets/target';

/** Puts in place the patches and overrides that a verb needs, and warns of kept references that bypass them. */
export class Installer {
  private readonly installed = new ScopeLocal(() => new Map<Spy, [TargetFunction, Target]>());
  private readonly unread = new ScopeLocal(() => new Set<Bypass>());

  constructor(
    private readonly reporter: Reporter,
    private readonly compiled: CompiledModules,
    private readonly origins: Origins,
    private readonly kept: KeptReferences,
    private readonly spies: ExportSpies,
    private readonly keeper: PatchKeeper,
    private readonly mocks: Mocks,
    private readonly overrides: Overrides,
  ) {}

  /** Patches what needs it, and warns of what cannot be reached. */
  install(scope: Scope, target: Target, functions: TargetFunction[]): void {
    for (const each of functions) {
      if (each.patch) this.keeper.need(scope, each.patch);
      for (const follower of each.followers ?? []) this.follow(scope, follower);
      this.installed.of(scope).set(each.spy, [each, target]);
      this.warnIfKept(scope, target, each);
    }
    if (functions.some(({ spy, patch }) => !patch && !spy.isStub)) this.warnIfUnmarked(target, functions);
  }

  /** Puts an override in a value's place. It hides a mock of the function there, until that is mocked again. */
  replace(scope: Scope, value: TargetValue, override: Override): void {
    const { overrides } = this;
    // What a test has overridden by name stays, when the class or client that holds it is mocked.
    if (value.kind !== 'data' && overrides.find(value.keys[0])?.writes === 'own') return;
    const watched = value.bypass ? this.watch(scope, value.bypass, override) : override;
    for (const key of value.keys) overrides.set(scope, key, watched);
    if (value.patch) this.keeper.need(scope, value.patch);
    if (value.spy && value.kind === 'data') this.mocks.hide(scope, value.spy, true);
  }

  /** Makes a value ready for an override that follows some work, and belongs to no scope. */
  prepare(scope: Scope, { keys, patch }: TargetValue): void {
    for (const key of keys) this.overrides.expect(key);
    if (patch) this.keeper.need(scope, patch);
  }

  /** The references that may explain why a test failed. One from a test's body counts only if no call came. */
  remarksOn(test: Scope, wasCalled: (spy: Spy) => boolean): string[] {
    return test.chain
      .flatMap((scope) => [...(this.installed.find(scope)?.values() ?? [])])
      .flatMap(([each, target]) =>
        this.keptReferences(test, target, each).filter(
          ({ moment }) => moment !== 'test' || !wasCalled(each.spy),
        ),
      )
      .map(({ message }) => message());
  }

  /** The replaced values in a test's reach that nothing has read. Each is given once. */
  takeUnread(test: Scope): Bypass[] {
    const sets = test.chain.flatMap((scope) => this.unread.find(scope) ?? []);
    const found = sets.flatMap((each) => [...each]);
    for (const each of sets) each.clear();
    return found;
  }

  private watch(scope: Scope, bypass: Bypass, { read, writes }: Override): Override {
    const unread = this.unread.of(scope).add(bypass);
    return { read: (real, receiver) => (unread.delete(bypass), read(real, receiver)), writes };
  }

  private follow(scope: Scope, { spy, patch }: TargetFunction): void {
    this.mocks.cover(scope, spy);
    if (patch) this.keeper.need(scope, patch);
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
