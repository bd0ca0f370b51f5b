import type { Settings } from '../settings';
import { ActiveMocks } from './calls/active-mocks';
import type { BlankInstance } from './calls/answers';
import { CallLogs } from './calls/call-logs';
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
import { Checks } from './review/checks';
import { MissedMocks } from './review/missed-mocks';
import type { Runner } from './runner';
import { frameFollower } from './scopes/animation-frames';
import { Ownership } from './scopes/ownership';
import { PendingWork } from './scopes/pending-work';
import { Messenger } from './scopes/messenger';
import { ScopeLocal } from './scopes/scope-local';
import { ScopeTree } from './scopes/scope-tree';
import { BuiltInstances } from './sites/built-instances';
import { Pins } from './sites/pins';
import { Reloads } from './sites/reloads';
import { Subjects } from './sites/subjects';
import { ExportSpies } from './stand-ins/export-spies';
import { StandIns } from './stand-ins/stand-ins';
import { blankInstanceOf } from './stubs/blank-instances';
import { usersTesters } from './values/equality';
import { realmOf } from './values/realm';
import { SetUps } from './verbs/before-load';

/* eslint-disable @typescript-eslint/explicit-function-return-type -- each type is the list of parts that follows */

/**
 * Builds the parts for one test file, a layer at a time. Each part declares which of those below it it needs, and only
 * the files in this folder use `Parts` whole.
 */
export function assemble(runner: Runner, settings: Settings) {
  // A blank instance has stubs, whose calls come back to `dispatch`.
  const blankInstance: BlankInstance = (subject, args) => blankInstanceOf(withStubs, subject, args);
  const withStubs: WithStubs = addStubs(addModules(addCalls(addScopes(runner, settings), blankInstance)));
  return addVerbs(addSites(withStubs));
}

/** All the parts of one test file's engine. */
export type Parts = ReturnType<typeof assemble>;

type WithStubs = ReturnType<typeof addStubs>;

function addScopes({ modules: registry, mocks: ofRunner, ...runner }: Runner, settings: Settings) {
  const { global, root, words } = runner;
  const tree = new ScopeTree();
  const ownership = new Ownership(tree);
  const testers: Runner['testers'] = () => usersTesters(runner.testers());
  const given = { ...runner, ...settings, registry, ofRunner, testers, realm: realmOf(global) };
  const messenger = new Messenger(global, root, ownership, words, settings.ignoreWarnings);
  const followFrames = frameFollower(global, ownership);
  const pending = new PendingWork(ownership, runner.isOwnTimer);
  return { ...given, tree, ownership, messenger, followFrames, pending };
}

function addCalls(below: ReturnType<typeof addScopes>, blankInstance: BlankInstance) {
  const { ownership, messenger, maxCalls } = below;
  const mocks = new Mocks();
  const logs = new ScopeLocal(() => new CallLogs(maxCalls, messenger));
  const active = new ActiveMocks(ownership, mocks, logs, messenger);
  const parts = { ...below, blankInstance, mocks, logs, active, setUpCalls: new SetUpCalls(active) };
  return { ...parts, runnerMocks: new RunnerMockSpies(parts), standIns: new StandIns(parts) };
}

function addModules(below: ReturnType<typeof addCalls>) {
  const { registry, ownership, tree } = below;
  const compiled = new CompiledModules();
  const origins = new Origins(compiled, registry, ownership);
  const namespaces = new Namespaces(registry);
  const early = new EarlyTargets(compiled, origins);
  return {
    ...below,
    compiled,
    origins,
    namespaces,
    early,
    imported: new ImportedValues(origins, namespaces, registry),
    earlyUses: new EarlyUses(tree, namespaces),
    uncompiled: new UncompiledImporters(registry, compiled, origins, early),
    declarations: new Declarations(compiled),
    caches: new SiteCaches(),
  };
}

function addStubs(below: ReturnType<typeof addModules>) {
  const { ownership, messenger, pending, mocks, active, caches, standIns } = below;
  const spies = new ExportSpies(ownership, mocks, below.compiled, below.declarations, caches);
  const globals = new Globals(below.global, ownership);
  const overrides = new Overrides(ownership, messenger, mocks, active, caches);
  const patches = new Patches(pending, mocks);
  const parts = { ...below, spies, globals, overrides, patches };
  const properties = new Properties(parts);
  const clients = new ClientViews(ownership, overrides, properties, standIns);
  return { ...parts, properties, clients, madeUpReads: new ScopeLocal(() => new Set<Spy>()) };
}

function addSites(below: WithStubs) {
  const [pins, reloads, subjects] = [new Pins(below), new Reloads(below), new Subjects(below)];
  return { ...below, pins, reloads, subjects, instances: new BuiltInstances(below) };
}

function addVerbs(below: ReturnType<typeof addSites>) {
  const parts = { ...below, checks: new Checks(below), missed: new MissedMocks(below) };
  return { ...parts, setUps: new SetUps(parts) };
}
