import type { Engine, Scope, Step } from '@syringe/runtime/engine';
import { afterAllElse } from '../internals';
import { addNote } from '../notes';
import { isTimeout } from '../timeouts';
import type { Suite, Test, TestContext, VitestApi } from '../vitest-types';
import type { Progress } from '../worker-state';
import { failBlock, putFirst } from './verdict';

type Hook = (...args: unknown[]) => unknown;

/** One try at a test. */
interface Attempt {
  scope: Scope;
  /** How many errors earlier tries have left on the test. */
  earlierErrors: number;
  /** The block whose `beforeEach` ran last. */
  hooked?: Suite;
  /** Whether an `aroundEach` has started it, and so will end it. */
  isWrapped?: boolean;
}

/** Turns the events of one test file into scopes, and the engine's findings into failures. */
export class Lifecycle {
  private readonly blocks = new Map<Suite, Scope>();
  private readonly attempts = new Map<Test, Attempt>();
  private readonly hookErrors = new Set<unknown>();
  private loadingErrors: Error[] = [];
  private restoreRunner?: () => void;

  /** Catches up with a file that is already under way. */
  constructor(
    private readonly engine: Engine,
    private readonly vitest: VitestApi,
    private readonly progress: Progress,
    private readonly lastWarnings: () => string[],
  ) {
    for (const suite of progress.defining) this.enterDefinition(suite);
    if (progress.isLoading) return;
    this.endLoading();
    const running = tasksIn(progress.file!).filter(({ result }) => result?.state === 'run');
    for (const task of running) {
      if (task.type === 'suite') this.startBlock(task);
      else this.join(task).scope.begin('body');
    }
  }

  /** The body of a `describe` is about to run. */
  enterDefinition(suite: Suite): void {
    this.engine.enterBlock(this.scopeOf(suite));
  }

  /** That body has run, and so have those inside it. */
  leaveDefinition(suite: Suite): void {
    this.engine.leaveBlock(this.scopeOf(suite));
  }

  /** The tests are about to run. From now on each hook and body reports its own start, in its own async context. */
  endLoading(): void {
    const [runner, file] = [this.progress.runner!, this.progress.file!];
    const notes = file.result?.state === 'fail' && this.engine.notesOnLoading();
    if (notes) addNote(file, notes);
    this.loadingErrors = this.engine.endLoading();
    for (const task of tasksIn(file)) if (task.type === 'suite') this.watchHooks(task);

    const { runTask } = runner;
    const { getTestFn } = this.vitest.TestRunner;
    runner.runTask = (test) => {
      const { scope } = this.attempts.get(test)!;
      scope.raiseRank();
      const body = runTask ? () => runTask.call(runner, test) : getTestFn(test);
      return this.follow(this.engine.startStep(scope, 'body'), body) as Promise<void>;
    };
    this.restoreRunner = () => void (runner.runTask = runTask);
  }

  /** A file or a block is about to run. */
  startBlock(suite: Suite): void {
    if (willRun(suite)) this.engine.runBlock(this.scopeOf(suite));
  }

  /** It has run, and so has its last hook. */
  finishBlock(suite: Suite): void {
    const scope = this.scopeOf(suite);
    this.engine.leaveBlock(scope);
    if (scope === this.engine.file) for (const message of this.lastWarnings()) this.engine.warn(message);
    const errors = this.engine.reviewBlock(scope).filter((error) => !this.hookErrors.has(error));
    failBlock(suite, scope === this.engine.file ? [...this.loadingErrors, ...errors] : errors);
  }

  /** A try at a test starts. Its fixtures and clean-ups run in the async context that is entered here. */
  startTry(test: Test): void {
    this.engine.startStep(this.join(test).scope, 'beforeEach').done();
    this.engine.endSetUp();
  }

  /** The running test that has a scope. */
  testOf(scope: Scope): Test | undefined {
    for (const [test, attempt] of this.attempts) if (attempt.scope === scope) return test;
    return undefined;
  }

  /** The file is over. */
  stop(): void {
    this.restoreRunner?.();
  }

  private scopeOf(suite: Suite): Scope {
    if (suite === suite.file) return this.engine.file;
    if (!this.blocks.has(suite)) {
      this.blocks.set(suite, this.engine.createBlock(suite.name, this.scopeOf(parentOf(suite))));
    }
    return this.blocks.get(suite)!;
  }

  private startAttempt(test: Test): Attempt {
    const scope = this.engine.startTest(fullName(test), this.scopeOf(parentOf(test)), isConcurrent(test));
    const attempt = { scope, earlierErrors: test.result?.errors?.length ?? 0 };
    this.attempts.set(test, attempt);
    return attempt;
  }

  /** Starts an attempt, unless an `aroundEach` has. */
  private join(test: Test): Attempt {
    const started = this.attempts.get(test);
    if (started?.isWrapped) return started;
    afterAllElse(test, () => this.finishAttempt(test));
    return this.startAttempt(test);
  }

  /** Throws the findings, which Vitest then counts as failures of this try. */
  private async finishAttempt(test: Test, thrown: unknown[] = []): Promise<void> {
    const { scope, earlierErrors } = this.attempts.get(test)!;
    this.engine.endTest(scope);
    this.attempts.delete(test);
    const { errors = [], state } = test.result!;
    const { before, after } =
      state === 'skip'
        ? { before: [], after: [] }
        : this.engine.review(scope, [...errors.slice(earlierErrors), ...thrown]);
    await this.engine.drain(scope);
    const all = [...putFirst(test, earlierErrors, before), ...thrown, ...after];
    if (all.length > 0) throw all.length === 1 ? all[0] : new AggregateError(all);
  }

  private watchHooks(suite: Suite): void {
    const hooks = this.vitest.TestRunner.getSuiteHooks(suite) as unknown as
      Record<string, Hook[]> | undefined;
    if (!hooks) return;
    // A hook has its timeout as a property.
    const wrap = (kind: string, run: (hook: Hook, ...args: never[]) => unknown): void => {
      hooks[kind] = hooks[kind].map((hook) =>
        Object.assign((...args: unknown[]) => run(hook, ...(args as never[])), hook),
      );
    };
    for (const stage of ['beforeAll', 'afterAll'] as const) {
      wrap(stage, (hook, ...args) => this.runBlockHook(suite, stage, () => hook(...args)));
    }
    for (const stage of ['beforeEach', 'afterEach'] as const) {
      wrap(stage, (hook, context: TestContext, ...rest) =>
        this.runTestHook(suite, context.task, stage, () => hook(context, ...rest)),
      );
    }
    wrap('aroundEach', (hook, run, context: TestContext, ...rest) =>
      this.runAround(context.task, () => hook(run, context, ...rest)),
    );
  }

  private async runBlockHook(suite: Suite, stage: 'beforeAll' | 'afterAll', hook: Hook): Promise<unknown> {
    try {
      const cleanUp = await this.follow(this.engine.startHook(this.scopeOf(suite), stage), hook);
      return typeof cleanUp === 'function'
        ? () => this.runBlockHook(suite, 'afterAll', cleanUp as Hook)
        : cleanUp;
    } catch (error) {
      this.hookErrors.add(error);
      throw error;
    }
  }

  private runTestHook(suite: Suite, test: Test, stage: 'beforeEach' | 'afterEach', hook: Hook): unknown {
    const attempt = this.attempts.get(test);
    // Vitest runs `afterEach` also where the runner's own preparation has thrown.
    if (!attempt) return hook();
    if (stage === 'beforeEach' && attempt.hooked !== suite) {
      attempt.hooked = suite;
      attempt.scope.raiseRank();
    }
    return this.follow(this.engine.startStep(attempt.scope, stage), hook);
  }

  /** The outermost `aroundEach` is the whole of an attempt. */
  private async runAround(test: Test, hook: Hook): Promise<void> {
    if (this.attempts.has(test)) return void (await hook());
    const attempt = Object.assign(this.startAttempt(test), { isWrapped: true });
    const thrown: unknown[] = [];
    await this.follow(this.engine.startStep(attempt.scope, 'beforeEach'), hook).catch((error) =>
      thrown.push(error),
    );
    await this.finishAttempt(test, thrown);
  }

  private async follow(step: Step, run: Hook): Promise<unknown> {
    let givenUp = false;
    try {
      return await run();
    } catch (error) {
      givenUp = isTimeout(error);
      throw error;
    } finally {
      this.engine.endSetUp();
      step.done(givenUp);
    }
  }
}

/** Vitest announces a block that is skipped, or has failed to load, but not its end. */
function willRun({ mode, result }: Suite): boolean {
  return mode !== 'skip' && mode !== 'todo' && result?.state !== 'fail';
}

function parentOf(task: Test | Suite): Suite {
  return task.suite ?? task.file;
}

function tasksIn(suite: Suite): (Test | Suite)[] {
  return [suite, ...suite.tasks.flatMap((task) => (task.type === 'suite' ? tasksIn(task) : task))];
}

function fullName(task: Test | Suite): string {
  return task.suite ? `${fullName(task.suite)} › ${task.name}` : task.name;
}

/** A test that waits its turn still overlaps others if a block around it is concurrent. */
function isConcurrent(task: Test | Suite): boolean {
  return task.concurrent === true || (task.suite !== undefined && isConcurrent(task.suite));
}
