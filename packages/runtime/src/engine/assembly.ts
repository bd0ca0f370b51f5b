import type { BlankInstance } from './calls/answers';
import { Chooser } from './calls/choice';
import { Coverage } from './calls/coverage';
import { Dispatcher } from './calls/dispatcher';
import { Mocks } from './calls/mocks';
import { Recording } from './calls/recording';
import { RunnerMockSpies } from './calls/runner-mocks';
import { CompiledModules } from './modules/compiled-module';
import { Declarations } from './modules/declarations';
import { ImportedValues } from './modules/imported-values';
import { KeptReferences } from './modules/kept-references';
import { ModuleShapes } from './modules/module-shapes';
import { Namespaces } from './modules/namespaces';
import { Origins } from './modules/origins';
import { blankInstances } from './reach/blank-instances';
import { ExportSpies } from './reach/export-spies';
import { ExportValues } from './reach/export-values';
import { Globals } from './reach/globals';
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
import { StandIns } from './reach/stand-ins';
import { Substitution } from './reach/substitution';
import type { Runner, Settings } from './runner';
import { AnimationFrames } from './scopes/animation-frames';
import { Ownership } from './scopes/ownership';
import { PendingWork } from './scopes/pending-work';
import { Reporter } from './scopes/reporter';
import { ScopeLocal } from './scopes/scope-local';
import { ScopeTree } from './scopes/scope-tree';
import { Fakes } from './targets/fakes';
import { FunctionTargets } from './targets/function';
import { Members } from './targets/members';
import { Recognition } from './targets/recognition';
import { Targets } from './targets/targets';
import { realmOf } from './values/realm';
import { Checks } from './verbs/checks';
import { Doubles } from './verbs/double';
import { handles } from './verbs/handle';
import { Installer } from './verbs/installer';
import { Review } from './verbs/review';

/* eslint-disable @typescript-eslint/explicit-function-return-type -- each type is the list of parts that follows */

/** Builds the parts for one test file, from the lowest layer up. Only `Engine` and `connect` see them all. */
export function assemble(runner: Runner, settings: Settings) {
  const scopes = assembleScopes(runner);
  const modules = assembleModules(runner, scopes);
  // A blank instance has stubs, whose calls come back to the dispatcher.
  const calls = assembleCalls(runner, settings, scopes, (...call) => reach.blankInstance(...call));
  const reach: Reach = assembleReach(runner, scopes, calls, modules);
  const targets = assembleTargets(scopes, calls, modules, reach);
  const lower = { ...scopes, ...calls, ...modules, ...reach, ...targets };
  return { ...lower, ...assembleVerbs(runner, settings, lower) };
}

/** All the parts of one test file's engine. */
export type Parts = ReturnType<typeof assemble>;

type Scopes = ReturnType<typeof assembleScopes>;
type Calls = ReturnType<typeof assembleCalls>;
type Modules = ReturnType<typeof assembleModules>;
type Reach = ReturnType<typeof assembleReach>;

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
  const dispatcher = new Dispatcher(realm, ownership, coverage, chooser, reporter, blankInstance);
  const runnerMocks = new RunnerMockSpies(ofRunner, coverage, dispatcher);
  return { mocks, recordings, coverage, dispatcher, runnerMocks };
}

function assembleModules({ modules: registry }: Runner, { tree, ownership }: Scopes) {
  const compiled = new CompiledModules();
  const origins = new Origins(compiled, registry, ownership);
  const namespaces = new Namespaces(registry);
  const imported = new ImportedValues(origins, namespaces, registry);
  const shapes = new ModuleShapes(origins, imported, namespaces);
  const kept = new KeptReferences(tree, namespaces);
  return { compiled, origins, namespaces, imported, shapes, kept, declarations: new Declarations(compiled) };
}

function assembleReach(
  { global }: Runner,
  { realm, tree, ownership, reporter, pending }: Scopes,
  { mocks, coverage, dispatcher }: Calls,
  { compiled, origins, namespaces, imported, kept, declarations }: Modules,
) {
  const globals = new Globals(global, ownership);
  const standIns = new StandIns(realm, coverage, dispatcher);
  const blankInstance = blankInstances(realm, declarations, globals, standIns);
  const overrides = new Overrides(ownership, reporter);
  const keeper = new PatchKeeper(pending, mocks);
  const properties = new Properties(coverage, standIns, overrides, keeper, globals, imported, declarations);
  const edits = new PropertyEdits(ownership, reporter, pending, keeper, globals);
  const spies = new ExportSpies(ownership, mocks, compiled, declarations);
  const reloads = new Reloads(ownership, reporter, mocks, compiled, properties);
  const rewirings = new Rewirings(ownership, coverage, declarations, spies, standIns);
  const exports = new ExportValues(ownership, coverage, spies, standIns, overrides, rewirings, reloads);
  const pins = new Pins(spies, properties, standIns);
  const views = new ModuleViews(
    origins,
    namespaces,
    exports,
    properties,
    pins,
    anythingMocked(ownership, mocks, overrides),
  );
  const substitution = new Substitution(origins, namespaces, exports, properties, pins, views);
  const shims = new Shims(tree, coverage, imported, kept, standIns, substitution);
  return {
    globals,
    standIns,
    blankInstance,
    overrides,
    keeper,
    properties,
    editor: new PropertyEditor(properties, overrides, edits),
    spies,
    reloads,
    rewirings,
    shims,
  };
}

function assembleTargets(
  { realm, ownership }: Scopes,
  { runnerMocks }: Calls,
  { compiled, origins, namespaces, imported, shapes, declarations }: Modules,
  { globals, properties, spies, reloads }: Reach,
) {
  const recognition = new Recognition(ownership, compiled, origins, imported, namespaces, shapes);
  const members = new Members(origins, imported, spies, properties, reloads, globals);
  const functions = new FunctionTargets(recognition, imported, spies, globals, runnerMocks);
  const targets = new Targets(recognition, members, functions, declarations, globals);
  return { members, targets, fakes: new Fakes(realm, targets, namespaces, declarations) };
}

function assembleVerbs(
  { testers, countAssertion }: Runner,
  { strict }: Settings,
  lower: Scopes & Calls & Modules & Reach & ReturnType<typeof assembleTargets>,
) {
  const { realm, ownership, reporter, mocks, recordings, coverage, compiled, origins, imported, kept } =
    lower;
  const { declarations, standIns, spies, keeper, shims, targets } = lower;
  const checks = new Checks(ownership, coverage, lower.runnerMocks, testers);
  const installer = new Installer(reporter, compiled, origins, kept, spies, keeper, shims);
  const review = new Review(reporter, mocks, recordings, checks, installer, testers, strict);
  const doubler = new Doubles(realm, imported, declarations, standIns, targets);
  return {
    testers,
    countAssertion,
    checks,
    installer,
    review,
    doubler,
    handleFor: handles(realm, reporter, checks),
  };
}
