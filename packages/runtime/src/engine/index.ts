/** The engine: all of Syringe's state and behaviour for one test file. It lives outside the sandbox. */
import type { Shim } from '../../../babel-plugin/build/protocol';
import type { Connection, Loader } from '../connection';
import { createShim } from './imports/shim';
import { contexts, type Context } from './scopes/context';
import { review, unfinishedChecks } from './scopes/review';
import { Scope } from './scopes/scope';
import { connect } from './verbs/connect';
import { World, type Host } from './world';

export type { Host, Scope };

/** Runs a piece of a test or hook in its scope. */
export type Enter = <T>(work: () => T) => T;

// A bound function leaves no frame, so the stack of a failing test is as it would be without Syringe.
const enterWith = (context: Context): Enter => contexts.run.bind(contexts, context) as Enter;

let liveEngines = 0;

/** What a test runner drives: it says when scopes start and end, and runs their code through `Enter`. */
export class Engine {
  private readonly world: World;
  private connection?: Connection;
  private stopped = false;

  constructor(host: Host) {
    this.world = new World(host);
    this.world.ownership.file.hold();
    liveEngines++;
  }

  /** The outermost scope. */
  get file(): Scope {
    return this.world.ownership.file;
  }

  /** Whether any code in this file has imported `syringe`. Until then nothing can be mocked. */
  get inUse(): boolean {
    return this.connection !== undefined;
  }

  /** Registers a compiled module and gives its shim. */
  link(file: string, facts: string, sites: number, classes?: () => unknown[]): Shim {
    return createShim(this.world, this.world.modules.add(file, facts, sites, classes));
  }

  /** Gives the verbs to a copy of the `syringe` module. */
  connect(loader: Loader): Connection {
    this.world.modules.loader = loader;
    return (this.connection ??= connect(this.world));
  }

  /** Makes the scope of a `describe` block. */
  createBlock(name: string, parent: Scope): Scope {
    return new Scope('describe', name, parent);
  }

  /** A block starts to be defined, or to run. */
  enterBlock(block: Scope): void {
    this.world.ownership.block = block;
    block.hold();
  }

  /** The current block is defined, or has run. */
  leaveBlock(): void {
    const { ownership } = this.world;
    ownership.block.release();
    ownership.block = ownership.block.parent ?? ownership.file;
  }

  /** What went wrong in a block outside any test: errors that Syringe threw there, and unfinished checks. */
  reviewBlock(block: Scope): Error[] {
    const findings = [...block.raised, ...unfinishedChecks(this.world, block)];
    block.forgetCalls();
    return findings;
  }

  /** The modules have loaded, and the tests are about to run. */
  startRun(): void {
    this.world.settingUp = undefined;
  }

  /** A `beforeAll` or `beforeEach` of a scope starts, or with no scope, ends. */
  setUp(scope: Scope | undefined): void {
    this.world.settingUp = scope;
    // The shim must see what the hook takes.
    if (scope) this.world.modules.lookAgain();
  }

  /** A block starts to run. If Jest is retrying it, what its earlier run set up gives way. */
  runBlock(block: Scope): void {
    this.enterBlock(block);
    const { firstRun } = block;
    block.firstRun ??= this.world.tick();
    if (firstRun === undefined) return;
    block.rank++;
    for (const intercept of block.ownIntercepts()) if (intercept.tick > firstRun) intercept.times = undefined;
  }

  /** Makes the scope of one attempt at a test. */
  startTest(name: string, block: Scope): Scope {
    const test = new Scope('test', name, block);
    this.tidy();
    if (this.inUse) this.world.modules.lookAgain();
    test.hold();
    this.world.ownership.running.add(test);
    return test;
  }

  /** Starts one function of a test: a `beforeEach`, its body, an `afterEach`. Call `done` when it settles. */
  enterTest(test: Scope): { enter: Enter; done(): void } {
    const { ownership, slots } = this.world;
    // `restoreMocks`, or an earlier hook, may have displaced a patch that the test inherits.
    for (const scope of test.chain()) for (const patch of scope.patches) patch.install();
    slots.leftovers.busy(test, 1);
    return {
      enter: enterWith({ ownership, owner: test }),
      done: () => slots.leftovers.busy(test, -1),
    };
  }

  /** Starts a `beforeAll` or `afterAll`. After `done`, the work that it started belongs to no test. */
  enterHook(block: Scope): { enter: Enter; done(): void } {
    const { ownership } = this.world;
    const hook: { scope?: Scope } = { scope: block };
    return { enter: enterWith({ ownership, hook }), done: () => (hook.scope = undefined) };
  }

  /** A test no longer runs. */
  endTest(test: Scope): void {
    if (test.finished) return;
    test.finished = true;
    this.world.ownership.running.delete(test);
    for (const undo of test.claims.splice(0).reverse()) undo();
    this.world.slots.leftovers.retire(test);
    this.tidy();
  }

  /** The failures and notes to add to a test that has ended with `errors`. */
  review(test: Scope, errors: unknown[]): Error[] {
    const findings = this.inUse ? this.world.ownership.unmocked(() => review(this.world, test, errors)) : [];
    test.forgetCalls();
    return findings;
  }

  /** Restores everything: the file is over. */
  stop(): void {
    if (this.stopped) return;
    this.stopped = true;
    const { ownership, slots } = this.world;
    for (const test of ownership.running) this.endTest(test);
    slots.leftovers.stop();
    // A file that fails while it is being defined leaves its blocks open.
    for (const scope of ownership.block.chain()) scope.abandon();
    this.tidy();
    this.world.silent = true;
    // An enabled storage taxes every promise in the process, also those of files that never mock.
    if (--liveEngines === 0) contexts.disable();
  }

  private tidy(): void {
    const { covered, leftovers } = this.world.slots;
    leftovers.sweep();
    for (const patch of [...covered]) patch.restore();
  }
}
