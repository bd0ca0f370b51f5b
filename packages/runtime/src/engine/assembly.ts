import type { BlankInstance } from './calls/answers';
import { Chooser } from './calls/choice';
import { Coverage } from './calls/coverage';
import { Dispatcher } from './calls/dispatcher';
import { Mocks } from './calls/mocks';
import { Recording } from './calls/recording';
import { RunnerMockSpies } from './calls/runner-mocks';
import { SetUpCalls } from './calls/set-up-calls';
import { CompiledModules } from './modules/compiled-module';
import { Declarations } from './modules/declarations';
import { EarlyTargets } from './modules/early-targets';
import { ImportedValues } from './modules/imported-values';
import { KeptReferences } from './modules/kept-references';
import { LoadTimeCalls } from './modules/load-time-calls';
import { ModuleShapes } from './modules/module-shapes';
import { Namespaces } from './modules/namespaces';
import { Origins } from './modules/origins';
import { SiteNotes } from './modules/site-notes';
import { UncompiledImporters } from './modules/uncompiled-importers';
import { blankInstances } from './reach/blank-instances';
import { BuiltInstances } from './reach/built-instances';
import { ClientViews } from './reach/client-views';
import { Environment } from './reach/environment';
import { ExportSpies } from './reach/export-spies';
import { ExportValues } from './reach/export-values';
import { Globals } from './reach/globals';
import { InternalUses } from './reach/internal-uses';
import { anythingMocked, ModuleViews } from './reach/module-views';
import { Overrides } from './reach/overrides';
import { PatchKeeper } from './reach/patch-keeper';
import { Pins } from './reach/pins';
import { Properties } from './reach/properties';
import { PropertyEditor } from './reach/property-editor';
import { PropertyEdits } from './reach/property-edits';
import { Reloads } from './reach/reloads';
import { Rewirings } from './reach/rewiring';
import { Shims } from './reach/shim';
import { SiteCaches } from './reach/site-cache';
import { StandIns } from './reach/stand-ins';
import { Substitution } from './reach/substitution';
import type { Runner, Settings } from './runner';
import { AnimationFrames } from './scopes/animation-frames';
import { Ownership } from './scopes/ownership';
import { PendingWork } from './scopes/pending-work';
import { Reporter } from './scopes/reporter';
import { ScopeLocal } from './scopes/scope-local';
import { ScopeTree } from './scopes/scope-tree';
import { Doubles } from './targets/doubles';
import { FunctionTargets } from './targets/function';
import { Members } from './targets/members';
import { OpenDoubles } from './targets/open-doubles';
import { Recognition } from './targets/recognition';
import { Targets } from './targets/targets';
import { realmOf } from './values/realm';
import { SetUps } from './verbs/before-load';
import { Checks } from './verbs/checks';
import { handles } from './verbs/handle';
import { ImportWarnings } from './verbs/import-warnings';
import { Installer } from './verbs/installer';
import { Review } from './verbs/review';
import { UnreachedMocks } from './verbs/unreached-mocks';

/* eslint-disable @typescript-eslint/explicit-function-return-type -- each type is the list of parts that follows */

/** Builds the parts for one test file, from the lowest layer up. Only the files in this folder use `Parts` whole. */
export function assemble(runner: Runner, settings: Settings) {
  const scopes = assembleScopes(runner);
  const modules = assembleModules(runner, scopes);
  // A blank instance has stubs, whose calls come back to the dispatcher.
  const calls = assembleCalls(runner, settings, scopes, (...call) => patches.blankInstance(...call));
  const patches: Patches = assemblePatches(runner, scopes, calls, modules);
  const reach = { ...patches, ...assembleShims(scopes, calls, modules, patches) };
  const targets = assembleTargets(scopes, calls, modules, reach);
  const lower = { ...scopes, ...calls, ...modules, ...reach, ...targets };
  return { ...lower, ...assembleVerbs(runner, settings, lower) };
}

/** All the parts of one test file's engine. */
export type Parts = ReturnType<typeof assemble>;

type Scopes = ReturnType<typeof assembleScopes>;
type Calls = ReturnType<typeof assembleCalls>;
type Modules = ReturnType<typeof assembleModules>;
type Patches = ReturnType<typeof assemblePatches>;
type Reach = Patches & ReturnType<typeof assembleShims>;

function assembleScopes({ global, root }: Runner) {
  const tree = new ScopeTree();
  const ownership = new Ownership(tree);
  const reporter = new Reporter(global, root, ownership);
  const frames = new AnimationFrames(global, ownership);
  return { realm: realmOf(global), tree, ownership, reporter, frames, pending: new PendingWork(ownership) };
}

function assembleCalls(
  { testers, mocks: ofRunner }: Runner,
  { strict, maxCalls }: Settings,
  { realm, ownership, reporter }: Scopes,
  blankInstance: BlankInstance,
) {
  const mocks = new Mocks();
  const recordings = new ScopeLocal(() => new Recording(maxCalls, reporter));
  const coverage = new Coverage(ownership, mocks, recordings, reporter);
  const chooser = new Chooser(realm, testers, strict, reporter);
  const dispatcher = new Dispatcher(
    realm,
    ownership,
    coverage,
    chooser,
    reporter,
    blankInstance,
    ofRunner.readsSettled === true,
  );
  const runnerMocks = new RunnerMockSpies(ofRunner, coverage, dispatcher);
  return { mocks, recordings, coverage, dispatcher, runnerMocks, setUpCalls: new SetUpCalls(coverage) };
}

function assembleModules({ modules: registry }: Runner, { tree, ownership }: Scopes) {
  const compiled = new CompiledModules();
  const origins = new Origins(compiled, registry, ownership);
  const namespaces = new Namespaces(registry);
  const imported = new ImportedValues(origins, namespaces, registry);
  const shapes = new ModuleShapes(origins, imported, namespaces);
  const kept = new KeptReferences(tree, namespaces);
  const early = new EarlyTargets(compiled, origins);
  const loadTimeCalls = new LoadTimeCalls();
  const notes = new SiteNotes(tree, imported, kept, loadTimeCalls);
  const uncompiled = new UncompiledImporters(registry, compiled, origins, early);
  const declarations = new Declarations(compiled);
  return {
    compiled,
    origins,
    namespaces,
    imported,
    shapes,
    kept,
    early,
    loadTimeCalls,
    notes,
    uncompiled,
    declarations,
  };
}

/** The half of `reach/` that every way to a stand-in shares, and the patches. */
function assemblePatches(
  { global }: Runner,
  { realm, tree, ownership, reporter, pending }: Scopes,
  { mocks, coverage, dispatcher }: Calls,
  { imported, declarations }: Modules,
) {
  const globals = new Globals(global, ownership);
  const caches = new SiteCaches();
  const standIns = new StandIns(realm, coverage, dispatcher);
  const overrides = new Overrides(ownership, reporter, mocks, coverage, caches);
  const keeper = new PatchKeeper(pending, mocks);
  const properties = new Properties(
    coverage,
    standIns,
    overrides,
    keeper,
    caches,
    globals,
    imported,
    declarations,
  );
  const editor = new PropertyEditor(
    properties,
    overrides,
    new PropertyEdits(ownership, reporter, pending, keeper, globals),
  );
  const blankInstance = blankInstances(realm, declarations, globals, standIns, properties);
  const environment = new Environment(tree, globals, overrides, properties, keeper);
  const clients = new ClientViews(ownership, overrides, properties, standIns);
  return {
    globals,
    caches,
    standIns,
    overrides,
    keeper,
    properties,
    editor,
    blankInstance,
    environment,
    clients,
  };
}

/** The half of `reach/` that is behind the shim. */
function assembleShims(
  { tree, ownership, reporter }: Scopes,
  { mocks, coverage }: Calls,
  { compiled, origins, namespaces, kept, early, notes, declarations }: Modules,
  { caches, standIns, overrides, properties }: Patches,
) {
  const spies = new ExportSpies(ownership, mocks, compiled, declarations, caches);
  const reloads = new Reloads(ownership, reporter, mocks, compiled, properties, caches);
  const rewirings = new Rewirings(ownership, coverage, declarations, spies, standIns, caches);
  const internalUses = new InternalUses(ownership, reporter, coverage, standIns);
  const exports = new ExportValues(coverage, spies, standIns, overrides, rewirings, reloads, internalUses);
  const pins = new Pins(early, kept, spies, properties, standIns, caches);
  const isAnythingMocked = anythingMocked(ownership, mocks, overrides);
  const views = new ModuleViews(origins, namespaces, exports, properties, pins, caches, isAnythingMocked);
  const instances = new BuiltInstances(tree, ownership);
  const substitution = new Substitution(
    origins,
    namespaces,
    exports,
    properties,
    pins,
    views,
    instances,
    caches,
  );
  const shims = new Shims(coverage, caches, notes, pins, standIns, substitution);
  return { spies, reloads, rewirings, instances, shims };
}

function assembleTargets(
  { realm, ownership }: Scopes,
  { runnerMocks }: Calls,
  { compiled, origins, namespaces, imported, shapes, kept, declarations }: Modules,
  { globals, standIns, overrides, properties, clients, spies, reloads, instances }: Reach,
) {
  const recognition = new Recognition(ownership, compiled, origins, imported, namespaces, shapes, clients);
  const members = new Members(origins, imported, spies, properties, overrides, clients, reloads, globals);
  const functions = new FunctionTargets(recognition, imported, spies, globals, runnerMocks);
  const targets = new Targets(
    recognition,
    members,
    functions,
    declarations,
    kept,
    instances,
    clients,
    globals,
  );
  const openDoubles = new OpenDoubles(realm, standIns, clients);
  return { targets, openDoubles, doubler: new Doubles(realm, imported, declarations, openDoubles, targets) };
}

function assembleVerbs(
  { testers, isUncalledMatcher, countAssertion, loader }: Runner,
  { strict }: Settings,
  lower: Scopes & Calls & Modules & Reach & ReturnType<typeof assembleTargets>,
) {
  const { realm, tree, ownership, reporter, mocks, recordings, coverage, runnerMocks } = lower;
  const { compiled, origins, imported, kept, early, loadTimeCalls, uncompiled } = lower;
  const { spies, keeper, overrides } = lower;
  const checks = new Checks(ownership, coverage, runnerMocks, testers);
  const warnings = new ImportWarnings(reporter, compiled, origins, kept, spies);
  const installer = new Installer(keeper, mocks, overrides, warnings);
  const unreached = new UnreachedMocks(
    tree,
    reporter,
    coverage,
    compiled,
    early,
    loadTimeCalls,
    uncompiled,
    spies,
    origins,
    imported,
    kept,
  );
  const review = new Review(
    reporter,
    mocks,
    recordings,
    checks,
    installer,
    warnings,
    unreached,
    testers,
    strict,
  );
  const setUps = new SetUps(ownership, reporter, mocks, lower.setUpCalls, loader, review);
  return {
    testers,
    isUncalledMatcher,
    countAssertion: () => countAssertion(ownership.owner()),
    loader,
    setUps,
    checks,
    installer,
    review,
    handleFor: handles(realm, reporter, checks),
  };
}
