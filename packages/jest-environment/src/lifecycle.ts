import type { Circus } from '@jest/types';
import type { Engine, Findings, Scope, Step } from '@syringe/runtime/engine';
import type { LoadFailure } from './load-failure';
import { onCall, type TestFunction } from './on-call';
import { addFindings, errorsOf, isTimeout } from './verdict';

const EARLY_START =
  'This version of Jest starts concurrent tests before the beforeAll of their describe block, so they would ' +
  'miss the mock.\n\nMove it to the body of the describe block or to a top-level beforeAll, or upgrade to Jest 30.2.';

const SKIPPED_HOOK =
  'Jest runs no beforeEach for a concurrent test, so what those hooks set up is missing here.\n\n' +
  'Move that into the test, or into a function that the test calls. What all the tests share can go in beforeAll.';

/** Turns the events of one test file into scopes, and the engine's findings into failures. */
export class Lifecycle {
  private readonly blocks = new Map<Circus.DescribeBlock, Scope>();
  /** The scope of each test's present attempt, and the block whose `beforeEach` ran last in it. */
  private readonly attempts = new Map<Circus.TestEntry, { scope: Scope; hooked?: Circus.DescribeBlock }>();
  private readonly defining: Circus.DescribeBlock[] = [];
  private readonly steps = new Map<Circus.TestEntry | Circus.Hook, Step>();
  private readonly announced = new Set<Circus.TestEntry>();
  /** The test whose hooks may run. Concurrent tests have none, but before Jest 30.2 they run beside it. */
  private sequential?: Circus.TestEntry;
  /** Jest 29 starts every concurrent body at once, and only later announces and awaits each. */
  private startsUnannounced = false;
  /** Jest 29 retries a concurrent test by awaiting the same promise again, so the verdict must not change. */
  private readonly verdicts = new WeakMap<Circus.TestEntry, Findings>();
  private readonly hookErrors = new Set<unknown>();

  constructor(
    private readonly engine: Engine,
    private readonly loadFailure: LoadFailure,
    /** Called in each concurrent test, ahead of its body. */
    private readonly startConcurrentTest: () => void,
  ) {}

  /** Takes one event, after Jest's own handlers have. Gives the work that Jest must wait for, if there is any. */
  handle(event: Circus.Event, state: Circus.State): Promise<void> | undefined {
    const { engine } = this;
    switch (event.name) {
      case 'start_describe_definition':
        // Jest refuses a block that is defined inside a test.
        if (state.hasStarted) break;
        this.defining.push(state.currentDescribeBlock);
        engine.enterBlock(this.scopeOf(state.currentDescribeBlock));
        break;
      case 'finish_describe_definition':
        if (!state.hasStarted) engine.leaveBlock(this.scopeOf(this.defining.pop()!));
        break;
      case 'run_start':
        this.loadFailure.stop();
        state.unhandledErrors.push(...engine.endLoading());
        // A concurrent test may be the first to import `syringe`, and then it is too late to tell it from the rest.
        if (concurrentTestsOf(state.rootDescribeBlock).length > 0) engine.followWork();
        this.watch(state.rootDescribeBlock);
        break;
      case 'run_describe_start':
        engine.runBlock(this.scopeOf(event.describeBlock));
        break;
      case 'run_describe_finish':
        state.unhandledErrors.push(...this.finishBlock(event.describeBlock));
        break;
      case 'hook_success':
        this.finishHook(event.hook);
        break;
      case 'hook_failure':
        this.hookErrors.add(event.error);
        this.finishHook(event.hook, event.error);
        break;
      case 'test_start':
        this.announced.add(event.test);
        if (!event.test.concurrent) this.sequential = event.test;
        break;
      case 'test_fn_success':
        this.finishStep(event.test);
        break;
      case 'test_fn_failure':
        this.finishStep(event.test, event.error);
        break;
      case 'test_skip':
      case 'test_todo':
      case 'test_done':
        return this.finishTest(event.test);
    }
    return undefined;
  }

  private scopeOf(block: Circus.DescribeBlock): Scope {
    if (!block.parent) return this.engine.file;
    if (!this.blocks.has(block)) {
      this.blocks.set(block, this.engine.createBlock(block.name, this.scopeOf(block.parent)));
    }
    return this.blocks.get(block)!;
  }

  /**
   * Wraps each hook and test to report its own start, since Jest's events do not run in that function's async
   * context.
   */
  private watch(block: Circus.DescribeBlock): void {
    for (const hook of block.hooks) {
      hook.fn = onCall(hook.fn as TestFunction, () => void this.startHook(hook)) as Circus.HookFn;
    }
    for (const child of block.children) {
      if (child.type === 'describeBlock') this.watch(child);
      else child.fn = onCall(child.fn as TestFunction, () => this.startBody(child)) as Circus.TestFn;
    }
  }

  private startHook(hook: Circus.Hook): void {
    const { engine } = this;
    const { parent, type } = hook;
    if (type === 'beforeAll' || type === 'afterAll') {
      const comesLate =
        type === 'beforeAll' && concurrentTestsOf(parent).some((test) => this.hasStarted(test));
      this.steps.set(hook, engine.startHook(this.scopeOf(parent), type, comesLate ? EARLY_START : undefined));
      return;
    }
    const attempt = this.attemptAt(this.sequential!);
    if (type === 'beforeEach' && attempt.hooked !== parent) {
      attempt.hooked = parent;
      attempt.scope.raiseRank();
    }
    this.steps.set(hook, engine.startStep(attempt.scope, type));
  }

  /** Gives a function to call when the body settles, where Jest's own event for that would come too late. */
  private startBody(test: Circus.TestEntry): (() => void) | undefined {
    const { scope } = this.attemptAt(test);
    scope.raiseRank();
    const step = this.engine.startStep(scope, 'body');
    if (test.concurrent) this.startConcurrentTest();
    if (test.concurrent && this.hasBeforeEach(test.parent)) this.engine.note(scope, SKIPPED_HOOK);
    this.startsUnannounced ||= !this.announced.has(test);
    if (!(this.startsUnannounced && test.concurrent)) return void this.steps.set(test, step);
    return () => {
      step.done();
      this.engine.endTest(scope);
    };
  }

  private hasBeforeEach({ hooks, parent }: Circus.DescribeBlock): boolean {
    const count = hooks.filter(({ type }) => type === 'beforeEach').length;
    // The file's first is Jest's own, which resets mocks and modules.
    return parent ? count > 0 || this.hasBeforeEach(parent) : count > 1;
  }

  /** Whether Jest has started or queued a concurrent test. Jest 30.0 and 30.1 give each a `done` when they do. */
  private hasStarted(test: Circus.TestEntry): boolean {
    return this.startsUnannounced || (test as { done?: unknown }).done !== undefined;
  }

  private attemptAt(test: Circus.TestEntry): { scope: Scope; hooked?: Circus.DescribeBlock } {
    if (!this.attempts.has(test)) {
      const scope = this.engine.startTest(fullName(test), this.scopeOf(test.parent), test.concurrent);
      this.attempts.set(test, { scope });
    }
    return this.attempts.get(test)!;
  }

  private finishStep(entry: Circus.TestEntry | Circus.Hook, error?: unknown): void {
    this.steps.get(entry)?.done(isTimeout(error));
    this.steps.delete(entry);
  }

  private finishHook(hook: Circus.Hook, error?: unknown): void {
    this.engine.endSetUp();
    this.finishStep(hook, error);
  }

  private finishBlock(block: Circus.DescribeBlock): Error[] {
    this.engine.leaveBlock(this.scopeOf(block));
    return this.engine.reviewBlock(this.scopeOf(block)).filter((error) => !this.hookErrors.has(error));
  }

  private finishTest(test: Circus.TestEntry): Promise<void> | undefined {
    const scope = this.attempts.get(test)?.scope;
    this.attempts.delete(test);
    this.announced.delete(test);
    if (scope) this.engine.endTest(scope);
    const findings = scope ? this.engine.review(scope, errorsOf(test)) : this.verdicts.get(test);
    if (findings && this.startsUnannounced && test.concurrent) this.verdicts.set(test, findings);
    if (findings) addFindings(test, findings);
    return scope && this.engine.drain(scope);
  }
}

function fullName({ name, parent }: Circus.TestEntry | Circus.DescribeBlock): string {
  return parent?.parent ? `${fullName(parent)} › ${name}` : name;
}

function concurrentTestsOf(block: Circus.DescribeBlock): Circus.TestEntry[] {
  return block.children.flatMap((child) => {
    if (child.type === 'describeBlock') return concurrentTestsOf(child);
    return child.concurrent ? child : [];
  });
}
