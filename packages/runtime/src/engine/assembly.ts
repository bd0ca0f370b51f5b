import type { Settings } from '../settings';
import { ActiveMocks } from './calls/active-mocks';
import type { BlankInstance } from './calls/answers';
import { CallLogs } from './calls/call-logs';
import { Dispatcher } from './calls/dispatcher';
import { Mocks } from './calls/mocks';
import { RunnerMockSpies } from './calls/runner-mocks';
import { SetUpCalls } from './calls/set-up-calls';
import type { Spy } from './calls/spy';
import { CompiledModules } from './modules/compiled-module';
import { Declarations } from './modules/declarations';
import { EarlyTargets } from './modules/early-targets';
import { EarlyUses } from './modules/early-uses';
import { ImportedValues } from './modules/imported-values';
import { Namespaces } from './modules/namespaces';
import { Origins } from './modules/origins';
import { SiteCaches } from './modules/site-caches';
import { UncompiledImporters } from './modules/uncompiled-importers';
import { ClientViews } from './properties/client-views';
import { Globals } from './properties/globals';
import { Overrides } from './properties/overrides';
import { Patches } from './properties/patches';
import { Properties } from './properties/properties';
import { PropertyEditor } from './properties/property-editor';
import { PropertyEdits } from './properties/property-edits';
import { Checks } from './review/checks';
import { MissedMocks } from './review/missed-mocks';
import type { Runner } from './runner';
import { frameFollower } from './scopes/animation-frames';
import { Ownership } from './scopes/ownership';
import { PendingWork } from './scopes/pending-work';
import { Reporter } from './scopes/reporter';
import { ScopeLocal } from './scopes/scope-local';
import { ScopeTree } from './scopes/scope-tree';
import { BuiltInstances } from './sites/built-instances';
import { Pins } from './sites/pins';
import { Reloads } from './sites/reloads';
import { Subjects } from './sites/subjects';
import { ExportSpies } from './stand-ins/export-spies';
import { StandIns } from './stand-ins/stand-ins';
import { blankInstanceOf } from './stubs/blank-instances';
import { realmOf } from './values/realm';
import { SetUps } from './verbs/before-load';

/* eslint-disable @typescript-eslint/explicit-function-return-type -- each type is the list of parts that follows */

/**
 * Builds the parts for one test file, a layer at a time. Each part declares which of those below it it needs, and only
 * the files in this folder use `Parts` whole.
 */
export function assemble(runner: Runner, settings: Settings) {
  // A blank instance has stubs, whose calls come back to the dispatcher.
  const blankInstance: BlankInstance = (subject, args) => blankInstanceOf(withStubs, subject, args);
  const withStubs: WithStubs = addStubs(addModules(addCalls(addScopes(runner, settings), blankInstance)));
  return addVerbs(addSites(withStubs));
}

/** All the parts of one test file's engine. */
export type Parts = ReturnType<typeof assemble>;

type WithStubs = ReturnType<typeof addStubs>;

function addScopes({ modules: registry, mocks: ofRunner, ...runner }: Runner, settings: Settings) {
  const tree = new ScopeTree();
  const ownership = new Ownership(tree);
  const reporter = new Reporter(runner.global, runner.root, ownership, runner.words, settings.ignoreWarnings);
  const pending = new PendingWork(ownership);
  const followFrames = frameFollower(runner.global, ownership);
  const realm = realmOf(runner.global);
  return {
    ...runner,
    ...settings,
    registry,
    ofRunner,
    realm,
    tree,
    ownership,
    reporter,
    pending,
    followFrames,
  };
}

function addCalls(below: ReturnType<typeof addScopes>, blankInstance: BlankInstance) {
  const mocks = new Mocks();
  const logs = new ScopeLocal(() => new CallLogs(below.maxCalls, below.reporter));
  const active = new ActiveMocks(below.ownership, mocks, logs, below.reporter);
  const dispatcher = new Dispatcher({ ...below, active }, blankInstance);
  const runnerMocks = new RunnerMockSpies(below.ofRunner, active, dispatcher);
  return {
    ...below,
    blankInstance,
    mocks,
    logs,
    active,
    dispatcher,
    runnerMocks,
    setUpCalls: new SetUpCalls(active),
  };
}

function addModules(below: ReturnType<typeof addCalls>) {
  const { registry } = below;
  const compiled = new CompiledModules();
  const origins = new Origins(compiled, registry, below.ownership);
  const namespaces = new Namespaces(registry);
  const early = new EarlyTargets(compiled, origins);
  const imported = new ImportedValues(origins, namespaces, registry);
  const earlyUses = new EarlyUses(below.tree, namespaces);
  const uncompiled = new UncompiledImporters(registry, compiled, origins, early);
  const [declarations, caches] = [new Declarations(compiled), new SiteCaches()];
  return {
    ...below,
    compiled,
    origins,
    namespaces,
    early,
    imported,
    earlyUses,
    uncompiled,
    declarations,
    caches,
  };
}

function addStubs(below: ReturnType<typeof addModules>) {
  const { ownership, reporter, pending, mocks, active, caches } = below;
  const standIns = new StandIns(below.realm, active, below.dispatcher);
  const spies = new ExportSpies(ownership, mocks, below.compiled, below.declarations, caches);
  const globals = new Globals(below.global, ownership);
  const overrides = new Overrides(ownership, reporter, mocks, active, caches);
  const patches = new Patches(pending, mocks);
  const parts = { ...below, standIns, spies, globals, overrides, patches };
  const properties = new Properties(parts);
  const edits = new PropertyEdits(ownership, reporter, pending, patches, globals);
  const editor = new PropertyEditor(properties, overrides, edits);
  const clients = new ClientViews(ownership, overrides, properties, standIns);
  return { ...parts, properties, editor, clients, madeUpReads: new ScopeLocal(() => new Set<Spy>()) };
}

function addSites(below: WithStubs) {
  return {
    ...below,
    pins: new Pins(below),
    reloads: new Reloads(below),

    subjects: new Subjects(below),

    instances: new BuiltInstances(below),
  };
}

function addVerbs(below: ReturnType<typeof addSites>) {
  const parts = { ...below, checks: new Checks(below), missed: new MissedMocks(below) };
  return { ...parts, setUps: new SetUps(parts) };
}
