/** The engine: all of Syringe's state and behaviour for one test file. It lives outside the sandbox. */
import type { BeforeLoad, Shim } from '@syringe/babel-plugin/protocol';
import type { Connection } from '../connection';
import type { Settings } from '../settings';
import { assemble, type Parts } from './assembly';
import { beforeLoadOf } from './before-load';
import { connect } from './connect';
import { isolationOf, type Isolation } from './isolation';
import type { ModuleRegistry } from './modules/module-registry';
import { Level } from './modules/site-caches';
import { notesOnLoading } from './review/notes';
import { reviewBlock, reviewTest, type Findings } from './review/review';
import type { Runner } from './runner';
import { contexts, type Allowance, type Context } from './scopes/context';
import { runQueuedWork } from './scopes/queued-work';
import { followRequests } from './scopes/requests';
import { Scope, type Stage } from './scopes/scope';
import { createShim } from './sites/shim';

export type { Findings, ModuleRegistry, Runner, Scope, Settings };

/** One run of a test's body or of a hook. The code that started it, and all that it starts, is now in its scope. */
export interface Step {
  /** To be called when the function settles, or with `givenUp` when it has timed out and may still be running. */
  done(givenUp?: boolean): void;
}

let liveEngines = 0;

/** What a runner drives: it says when scopes start and end, and runs their code through each `Step`. */
export class Engine {
  private readonly parts: Parts;
  private readonly hasRun = new WeakSet<Scope>();
  private connection?: Connection;
  private isolation?: Isolation;
  private followsWork = false;
  /** Set once the file is in use. */
  private stopFollowingRequests?: () => void;
  private stopped = false;

  constructor(runner: Runner, settings: Settings) {
    this.parts = assemble(runner, settings);
    this.parts.patches.hold(this.file);
    liveEngines++;
  }

  /** The outermost scope. */
  get file(): Scope {
    return this.parts.tree.file;
  }

  /**
   * Whether any code in this file has imported `syringe`, or the runner isolates its mocks. Until then, tests
   * own nothing.
   */
  get inUse(): boolean {
    return this.stopFollowingRequests !== undefined;
  }

  /** Registers a compiled module and gives its shim. */
  link(file: string, facts: string, sites: number, classes?: () => unknown[]): Shim {
    const { compiled, early, declarations } = this.parts;
    const module = compiled.add(file, facts);
    early.learn(module);
    if (classes) declarations.expect(module, classes);
    return createShim(this.parts, module, sites);
  }

  /** Gives what a file's hoisted statements call. `onSetUp` hears of each. */
  beforeLoad(onSetUp = (): void => {}): BeforeLoad {
    return beforeLoadOf(this.parts, onSetUp);
  }

  /** Gives the verbs to a copy of the `syringe` module. */
  connect(): Connection {
    this.use();
    this.parts.ofRunner.watch();
    this.parts.caches.raiseTo(Level.Imports);
    return (this.connection ??= connect(this.parts));
  }

  /** Gives a runner what it needs to keep its own mocks apart for each test. */
  isolate(): Isolation {
    this.use();
    this.parts.ownership.noteMocking(this.file);
    return (this.isolation ??= isolationOf(this.parts));
  }

  /** Starts to follow which test each piece of work comes from. Until then, promises cost no more than usual. */
  followWork(): void {
    if (this.followsWork) return;
    this.followsWork = true;
    // Switch the storage on ahead of the first step. On Node 20, a promise made before that can hold no context.
    contexts.run({ file: this.file }, () => {});
  }

  /** Makes the scope of a `describe` block. */
  createBlock(name: string, parent: Scope): Scope {
    return new Scope('describe', name, parent);
  }

  /** A block starts to be defined. */
  enterBlock(block: Scope): void {
    this.parts.tree.enterBlock(block);
    this.parts.patches.hold(block);
  }

  /** A block starts to run. If the runner is retrying it, what its earlier run set up gives way. */
  runBlock(block: Scope): void {
    this.enterBlock(block);
    if (this.hasRun.has(block)) {
      block.raiseRank();
      this.parts.mocks.dropExpectationsOfHooks(block);
    }
    this.hasRun.add(block);
  }

  /** A block is defined, or has run. */
  leaveBlock(block: Scope): void {
    this.parts.patches.release(block);
    this.parts.tree.leaveBlock(block);
  }

  /** What went wrong in a block outside any test. */
  reviewBlock(block: Scope): Error[] {
    return reviewBlock(this.parts, block);
  }

  /** The modules have loaded, and the tests are about to run. Gives what went wrong. */
  endLoading(): Error[] {
    this.endSetUp();
    return this.parts.setUps.endLoading();
  }

  /** A hook has ended. */
  endSetUp(): void {
    this.parts.tree.setUp(undefined);
  }

  /**
   * Starts a `beforeAll` or `afterAll`. After it, its work belongs to no test. With a `refusal` it can set
   * nothing up.
   */
  startHook(block: Scope, stage: 'beforeAll' | 'afterAll', refusal?: string): Step {
    const { ownership, setUpCalls } = this.parts;
    const allowance: Allowance = { to: block };
    const endCalls = stage === 'beforeAll' ? setUpCalls.startHook(block) : undefined;
    this.begin(block, stage, { file: this.file, allowance });
    ownership.refuseSetUp(block, refusal);
    return {
      done() {
        ownership.refuseSetUp(block, undefined);
        allowance.to = undefined;
        endCalls?.();
      },
    };
  }

  /** Makes the scope of one attempt at a test. */
  startTest(name: string, block: Scope, isConcurrent: boolean): Scope {
    const { tree, patches, caches } = this.parts;
    patches.tidy();
    caches.startStep();
    const test = tree.startTest(name, block, isConcurrent);
    patches.hold(test);
    return test;
  }

  /** Starts one function of a test. */
  startStep(test: Scope, stage: 'beforeEach' | 'body' | 'afterEach'): Step {
    const { patches, pending } = this.parts;
    patches.reinstall(test);
    this.begin(test, stage, { file: this.file, owner: test });
    const settle = pending.start(test);
    return { done: (givenUp) => (givenUp ? undefined : settle()) };
  }

  /** A test no longer runs. */
  endTest(test: Scope): void {
    if (test.finished) return;
    this.parts.tree.endTest(test);
    this.parts.patches.retire(test);
  }

  /** The failures and notes to add to a test that has ended with `errors`. */
  review(test: Scope, errors: unknown[]): Findings {
    const { parts } = this;
    return this.inUse
      ? parts.ownership.unmocked(() => reviewTest(parts, test, errors))
      : { before: [], after: [] };
  }

  /** Keeps something to say if a test fails. */
  note(test: Scope, message: string): void {
    this.parts.messenger.note(test, message);
  }

  /** Prints a warning of the runner's own, which counts as any other. */
  warn(message: string): void {
    this.parts.messenger.warn(message, () => message);
  }

  /** What may explain why the file failed to load. */
  notesOnLoading(): string | undefined {
    return this.parts.ownership.unmocked(() => notesOnLoading(this.parts));
  }

  /**
   * Lets the work run that a test has queued to run at once, so that it cannot answer the next test's calls with this
   * one's mocks. To be awaited after `review`. It gives nothing for a test that mocked nothing.
   */
  drain(test: Scope): Promise<void> | undefined {
    const { ownership, patches } = this.parts;
    if (!ownership.isMocking(test)) return undefined;
    patches.hold(test);
    test.begin('queuedWork');
    return runQueuedWork().then(() => {
      test.begin('over');
      patches.release(test);
    });
  }

  /** Restores everything: the file is over. */
  stop(): void {
    if (this.stopped) return;
    this.stopped = true;
    const { tree, patches, messenger } = this.parts;
    for (const test of tree.running) this.endTest(test);
    patches.stop();
    this.stopFollowingRequests?.();
    messenger.close();
    // An enabled storage slows every promise in the process, also those of files that never mock.
    if (--liveEngines === 0) contexts.disable();
  }

  private use(): void {
    this.followWork();
    this.stopFollowingRequests ??= followRequests(this.parts.ownership);
    this.parts.followFrames();
  }

  private begin(scope: Scope, stage: Stage, context: Context): void {
    scope.begin(stage);
    if (this.followsWork) contexts.enterWith(context);
    if (this.inUse) this.parts.followFrames();
    if (!this.connection || (stage !== 'beforeAll' && stage !== 'beforeEach')) return;
    this.parts.tree.setUp(scope);
    // Drop the cached results, so that references stored by this hook are recorded.
    this.parts.caches.startStep();
  }
}
