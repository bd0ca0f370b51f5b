/** The engine: all of Syringe's state and behaviour for one test file. It lives outside the sandbox. */
import type { BeforeLoad, Shim } from '@syringe/babel-plugin/protocol';
import type { Connection } from '../connection';
import { assemble, type Parts } from './assembly';
import { beforeLoadOf } from './before-load';
import { connect } from './connect';
import type { Isolation } from './isolation';
import type { ModuleRegistry } from './modules/module-registry';
import type { Runner, Settings } from './runner';
import { contexts, type Context, type Loan } from './scopes/context';
import { followRequests } from './scopes/requests';
import { Scope, type Stage } from './scopes/scope';

export type { ModuleRegistry, Runner, Scope, Settings };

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
  private followsWork = false;
  /** Set once the file is in use. */
  private stopFollowingRequests?: () => void;
  private stopped = false;

  constructor(runner: Runner, settings: Settings) {
    this.parts = assemble(runner, settings);
    this.parts.keeper.hold(this.file);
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
    const { compiled, early, declarations, shims } = this.parts;
    const module = compiled.add(file, facts);
    early.learn(module);
    if (classes) declarations.expect(module, classes);
    return shims.create(module, sites);
  }

  /** Gives what a file's hoisted statements call. */
  beforeLoad(): BeforeLoad {
    return beforeLoadOf(this.parts);
  }

  /** Gives the verbs to a copy of the `syringe` module. */
  connect(): Connection {
    this.use();
    this.parts.runnerMocks.mocks.watch();
    this.parts.shims.startWatching();
    return (this.connection ??= connect(this.parts));
  }

  /** Gives a runner what it needs to keep its own mocks apart for each test. */
  isolate(): Isolation {
    this.use();
    const { ownership, reporter, editor } = this.parts;
    return { ownership, reporter, editor };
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
    this.parts.keeper.hold(block);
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

  /** A block is defined, or has run. Name it if its siblings may run beside it. */
  leaveBlock(block = this.parts.tree.block): void {
    const { tree, keeper } = this.parts;
    keeper.release(block);
    tree.leaveBlock(block);
  }

  /** What went wrong in a block outside any test. */
  reviewBlock(block: Scope): Error[] {
    return this.parts.review.ofBlock(block);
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
    const loan: Loan = { to: block };
    const endCalls = stage === 'beforeAll' ? setUpCalls.startHook(block) : undefined;
    this.begin(block, stage, { file: this.file, loan });
    ownership.refuseSetUp(block, refusal);
    return {
      done() {
        ownership.refuseSetUp(block, undefined);
        loan.to = undefined;
        endCalls?.();
      },
    };
  }

  /** Makes the scope of one attempt at a test. */
  startTest(name: string, block: Scope, isConcurrent: boolean): Scope {
    const { tree, keeper, caches } = this.parts;
    keeper.tidy();
    caches.clearKeepingSites();
    const test = tree.startTest(name, block, isConcurrent);
    keeper.hold(test);
    return test;
  }

  /** Starts one function of a test. */
  startStep(test: Scope, stage: 'beforeEach' | 'body' | 'afterEach'): Step {
    const { keeper, pending } = this.parts;
    keeper.reinstall(test);
    this.begin(test, stage, { file: this.file, owner: test });
    const settle = pending.start(test);
    return { done: (givenUp) => (givenUp ? undefined : settle()) };
  }

  /** A test no longer runs. */
  endTest(test: Scope): void {
    if (test.finished) return;
    this.parts.tree.endTest(test);
    this.parts.keeper.retire(test);
  }

  /** The failures and notes to add to a test that has ended with `errors`. */
  review(test: Scope, errors: unknown[]): Error[] {
    const { ownership, review } = this.parts;
    return this.inUse ? ownership.unmocked(() => review.ofTest(test, errors)) : [];
  }

  /** Restores everything: the file is over. */
  stop(): void {
    if (this.stopped) return;
    this.stopped = true;
    const { tree, keeper, reporter } = this.parts;
    for (const test of tree.running) this.endTest(test);
    keeper.stop();
    this.stopFollowingRequests?.();
    reporter.close();
    // An enabled storage slows every promise in the process, also those of files that never mock.
    if (--liveEngines === 0) contexts.disable();
  }

  private use(): void {
    this.followWork();
    this.stopFollowingRequests ??= followRequests(this.parts.ownership);
    this.parts.frames.follow();
  }

  private begin(scope: Scope, stage: Stage, context: Context): void {
    scope.begin(stage);
    if (this.followsWork) contexts.enterWith(context);
    if (this.inUse) this.parts.frames.follow();
    if (!this.connection || (stage !== 'beforeAll' && stage !== 'beforeEach')) return;
    this.parts.tree.setUp(scope);
    // Drop the cached results, so that references stored by this hook are recorded.
    this.parts.caches.clearKeepingSites();
  }
}
