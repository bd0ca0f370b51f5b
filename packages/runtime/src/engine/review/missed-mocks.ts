import { hasNoAnswer, runsOriginal, type ActiveMock, type ActiveMocks } from '../calls/active-mocks';
import type { Spy } from '../calls/spy';
import {
  calledAtLoad,
  keptReference,
  neverRead,
  uncompiledImporter,
  unmarkedImport,
  usedBeforeReplaced,
  type Moment,
} from '../messages/imports';
import type { CompiledModule, CompiledModules } from '../modules/compiled-module';
import type { EarlyTargets } from '../modules/early-targets';
import type { EarlyUses } from '../modules/early-uses';
import type { ImportedValues } from '../modules/imported-values';
import { sitesThatImport, sitesThatReadAtLoad } from '../modules/importers';
import type { Origin, Origins } from '../modules/origins';
import type { Site } from '../modules/site';
import type { UncompiledImport, UncompiledImporters } from '../modules/uncompiled-importers';
import type { Override } from '../properties/overrides';
import { Patch } from '../properties/patch';
import { isInPackage, Place } from '../scopes/place';
import type { Messenger } from '../scopes/messenger';
import type { Scope } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';
import type { ScopeTree } from '../scopes/scope-tree';
import { ScopedValues } from '../scopes/scoped-values';
import type { ExportSpies } from '../stand-ins/export-spies';
import type { RealValue, Target, TargetFunction } from '../targets/target';
import { isClass } from '../values/kinds';
import { holderBehind } from '../values/properties';

/** One function that a verb has mocked. */
interface Mocked {
  part: TargetFunction;
  target: Target;
  /** All that the verb mocked with it. */
  siblings: TargetFunction[];
  /** Whether that was in the body of a test, and not in set-up that many tests share. */
  isInBody: boolean;
}

/** A site that may have the real thing, and what to say of it. */
interface Miss {
  site: Site;
  message(): string;
}

interface Needs {
  tree: ScopeTree;
  messenger: Messenger;
  active: ActiveMocks;
  compiled: CompiledModules;
  origins: Origins;
  imported: ImportedValues;
  early: EarlyTargets;
  earlyUses: EarlyUses;
  uncompiled: UncompiledImporters;
  spies: ExportSpies;
}

/**
 * The one record of the mocks and overrides that code may have missed: it kept the real thing, used it while it loaded,
 * or has no shim. A test that may have been misled gets a warning. Any other hears of it only if it fails.
 */
export class MissedMocks {
  private readonly mocked = new ScopedValues<Spy, Mocked>();
  private readonly unread = new ScopeLocal(() => new Set<RealValue>());
  private readonly examined = new WeakSet<object>();

  constructor(private readonly needs: Needs) {}

  /** Takes the functions that a scope has just mocked, and warns of what is sure to miss them. */
  noteMocked(scope: Scope, target: Target, functions: TargetFunction[]): void {
    const isInBody = scope.stage === 'body';
    for (const part of functions) {
      if (part.spy.isStub) continue;
      const mocked = { part, target, siblings: functions, isInBody };
      this.mocked.set(scope, part.spy, mocked);
      this.warnIfKept(scope, mocked);
    }
    if (functions.some(({ spy, patch }) => !patch && !spy.isStub)) this.warnIfUnmarked(target, functions);
  }

  /** Gives an override that tells this record when it is read. */
  watch(scope: Scope, realValue: RealValue, { read, writes }: Override): Override {
    const unread = this.unread.of(scope).add(realValue);
    return { read: (real, receiver) => (unread.delete(realValue), read(real, receiver)), writes };
  }

  /** What may explain why a test failed. */
  notesOn(test: Scope): string[] {
    const ofFunctions = this.mocked.all(test).flatMap((mocked) => {
      const mock = this.needs.active.of(test, mocked.part.spy);
      // A test's body often passes a function on for one call, so that counts only if no call came.
      const kept = this.keepersOf(test, mocked).filter(
        ({ moment }) => moment !== 'test' || !wasReached(mock),
      );
      return [...kept, ...(wasReached(mock) ? [] : this.callersAtLoad(mock).slice(0, 1))];
    });
    const unread = this.unreadIn(test).map(({ label }) => neverRead(label));
    return [...ofFunctions.map(({ message }) => message()), ...unread];
  }

  /** Warns of what a test has mocked or replaced, and never reached, if the real thing was used in its place. */
  warnAfter(test: Scope): void {
    const { active } = this.needs;
    let imports: UncompiledImport[] | undefined;
    const listImports = (): UncompiledImport[] => (imports ??= this.needs.uncompiled.list());
    for (const mocked of this.mocked.all(test)) {
      const { spy } = mocked.part;
      if (this.examined.has(spy) && !isClass(spy.real)) continue;
      const mock = active.of(test, spy);
      if (wasReached(mock)) continue;
      if (answersForClass(mock)) this.warnIfTakenAtLoad(spy);
      if (this.examined.has(spy)) continue;
      // Whether a call at load time deserves a warning depends on how each test mocks the function. With no such
      // call, one check serves the whole file.
      if (this.sitesThatCalled(spy).length > 0) this.warnIfCalledAtLoad(mock, mocked);
      else {
        this.examined.add(spy);
        this.warnIfUncompiled(spy.label, this.unpatchedOrigin(spy), listImports);
      }
    }
    for (const realValue of this.unreadIn(test)) {
      if (!this.examined.has(realValue)) this.warnOfUnread(realValue, listImports);
      this.examined.add(realValue);
    }
  }

  private unreadIn(test: Scope): RealValue[] {
    return test.chain.flatMap((scope) => [...(this.unread.find(scope) ?? [])]);
  }

  private warnIfKept(scope: Scope, mocked: Mocked): void {
    const { messenger, earlyUses } = this.needs;
    for (const { site, moment, message } of this.keepersOf(scope, mocked)) {
      if (moment === 'test') continue;
      messenger.warn(`kept ${site.file}:${site.line}`, () => {
        const isPassedToThisVerb = new Place(Infinity).passes(site.file, site.line);
        return isPassedToThisVerb ? void earlyUses.excuse(site) : message();
      });
    }
  }

  private keepersOf(
    scope: Scope,
    { part: { spy, keepable, isNamed }, target }: Mocked,
  ): (Miss & { moment: Moment })[] {
    const { messenger, earlyUses } = this.needs;
    // A module may hang helpers on what it exports, and what a package keeps is its own affair.
    const isInside = ({ file }: Site): boolean => file === target.origin?.file || isInPackage(file);
    return keepable.flatMap((value) => {
      const isFunction = value === spy.real;
      // An inherited method is one function for every instance, so its bare name says nothing about this one.
      const isTelling = (site: Site): boolean =>
        !(spy.method && isFunction) || site.path.length + site.picks.length > 0;
      return earlyUses
        .keepersOf(value, scope)
        .filter(([site]) => isTelling(site) && (isNamed || !isInside(site)))
        .map(([site, moment]) => ({
          site,
          moment,
          message: () => keptReference(messenger.where(site)!, isFunction ? spy.label : target.label, moment),
        }));
    });
  }

  /** With `imports: 'marked'`, a mock that no marked import leads to would change nothing. */
  private warnIfUnmarked(target: Target, functions: TargetFunction[]): void {
    const { messenger, compiled, origins, spies } = this.needs;
    if (!compiled.first?.facts.markedOnly) return;
    const wanted = [target.origin, ...functions.map(({ spy }) => spies.originOf(spy))];
    const marksOne = (module: CompiledModule): boolean =>
      module.hasMarks && sitesThatImport(origins, module, wanted).some(({ binding }) => binding.marked);
    const label = functions.length === 1 ? functions[0].spy.label : target.label;
    if (!compiled.all().some(marksOne)) messenger.warn(`unmarked ${label}`, () => unmarkedImport(label));
  }

  private warnIfCalledAtLoad(mock: ActiveMock, { part, siblings, isInBody }: Mocked): void {
    const [miss] = this.callersAtLoad(mock);
    if (!miss) return;
    // A function that is mocked only along with its module misleads no test that got what it came for.
    const isInVain = (): boolean =>
      !siblings.some(({ spy }) => wasReached(this.needs.active.of(mock.owner, spy)));
    if (part.isNamed || !hasNoAnswer(mock) || (isInBody && isInVain())) this.warn(miss);
  }

  private callersAtLoad(mock: ActiveMock): Miss[] {
    const { spy, tables } = mock;
    if (runsOriginal(mock) || this.wasReachedAtLoad(spy)) return [];
    // Unless there is an intercept, skip a class, whose instances get its mocked methods anyway, and a module's calls
    // to itself.
    return this.sitesThatCalled(spy)
      .filter(({ binding }) => tables.length > 0 || (binding.kind !== 'own' && !isClass(spy.real)))
      .map((site) => ({
        site,
        message: () =>
          calledAtLoad(this.needs.messenger.where(site)!, spy.label, site.binding.kind === 'own'),
      }));
  }

  /** The sites that called a function at load time. A test file's own calls are taken to be deliberate. */
  private sitesThatCalled({ real, method }: Spy): Site[] {
    return this.needs.earlyUses.callersOf(real, method?.holder).filter((site) => !this.isInTest(site));
  }

  /** Code that kept or extended a class at load time has the real one, so an answer for `new` does not reach it. */
  private warnIfTakenAtLoad(spy: Spy): void {
    const { spies, origins } = this.needs;
    const origin = spies.originOf(spy);
    if (!origin || this.wasReachedAtLoad(spy)) return;
    const takes = (site: Site): boolean =>
      !site.binding.marked && origins.at(site, site.path.length) === origin;
    const site = this.readersAtLoad([origin]).find(takes);
    if (site) this.warnOfUse(site, spy.label);
  }

  private warnOfUnread(
    { label, keepable, exports, unpatched }: RealValue,
    listImports: () => UncompiledImport[],
  ): void {
    const users = keepable.flatMap((each) => this.needs.earlyUses.usersAtLoad(each));
    const site = users.find((each) => !this.isInTest(each)) ?? this.readersAtLoad(exports)[0];
    if (site) this.warnOfUse(site, label);
    else this.warnIfUncompiled(label, unpatched, listImports);
  }

  private readersAtLoad(exports: Origin[]): Site[] {
    const { compiled, origins } = this.needs;
    if (exports.length === 0) return [];
    const sites = compiled.all().flatMap((module) => sitesThatReadAtLoad(origins, module, exports));
    return sites.filter((site) => !this.isInTest(site));
  }

  private warnOfUse(site: Site, label: string): void {
    this.warn({ site, message: () => usedBeforeReplaced(this.needs.messenger.where(site)!, label) });
  }

  /** A line draws one warning, whatever is found about it. */
  private warn({ site, message }: Miss): void {
    this.needs.messenger.warn(
      `${site.role === 'call' ? 'called' : 'kept'} ${site.file}:${site.line}`,
      message,
    );
  }

  private warnIfUncompiled(
    label: string,
    origin: Origin | undefined,
    listImports: () => UncompiledImport[],
  ): void {
    const { messenger, compiled, uncompiled } = this.needs;
    const found = origin && listImports().find((each) => uncompiled.leadsTo(each, origin));
    if (!found || compiled.first?.facts.markedOnly) return;
    const place = `${messenger.nameOfFile(found.importer)}:${found.line}`;
    messenger.warn(`uncompiled ${place}`, () => uncompiledImporter(place, label, messenger.words));
  }

  /** The export whose sites are the only way to a function's mock. For a frozen object's method, that is the object's. */
  private unpatchedOrigin(spy: Spy): Origin | undefined {
    const { spies, imported } = this.needs;
    const { method } = spy;
    const isOutOfReach = method && !Patch.fits(holderBehind(method.holder, method.key), method.key);
    return spies.originOf(spy) ?? (isOutOfReach ? imported.originOf(method.holder) : undefined);
  }

  private wasReachedAtLoad(spy: Spy): boolean {
    return wasReached(this.needs.active.of(this.needs.tree.file, spy));
  }

  private isInTest({ file }: Site): boolean {
    return this.needs.early.testModules.has(this.needs.compiled.get(file)!);
  }
}

function wasReached({ scopeLogs, spy }: ActiveMock): boolean {
  return scopeLogs.hasCalls(spy);
}

/** Whether the test has said what `new` should give. */
function answersForClass(mock: ActiveMock): boolean {
  return isClass(mock.spy.real) && !hasNoAnswer(mock) && !runsOriginal(mock);
}
