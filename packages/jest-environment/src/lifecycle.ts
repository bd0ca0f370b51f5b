import type { Circus } from '@jest/types';
import type { Engine, Scope } from '../../runtime/build/engine';
import { wrapFunction, type Start, type TestFunction } from './wrap-function';

const EARLY_START =
  'This version of Jest starts concurrent tests before the beforeAll of their describe block, so they would ' +
  'miss the mock.\n\nMove it to the body of the describe block or to a top-level beforeAll, or upgrade to Jest 30.5.';

/** Turns the events of one test file into scopes, and the engine's findings into failures. */
export class Lifecycle {
  private readonly blocks = new Map<Circus.DescribeBlock, Scope>();
  /** The scope of each test's present attempt, and the block whose `beforeEach` ran last in it. */
  private readonly attempts = new Map<Circus.TestEntry, { scope: Scope; hooked?: Circus.DescribeBlock }>();
  private readonly announced = new Set<Circus.TestEntry>();
  /** Jest 29 starts every concurrent body at once, and only later announces and awaits each. */
  private startsEarly = false;
  /** Jest 29 retries a concurrent test by awaiting the same promise again, so the verdict must not change. */
  private readonly verdicts = new WeakMap<Circus.TestEntry, Error[]>();
  private readonly hookErrors = new WeakSet<object>();

  constructor(private readonly engine: Engine) {}

  /** Takes one event, after Jest's own handlers have. */
  handle(event: Circus.Event, state: Circus.State): void {
    const { engine } = this;
    switch (event.name) {
      case 'start_describe_definition':
        // Jest refuses a block that is defined inside a test.
        if (!state.hasStarted) engine.enterBlock(this.scopeOf(state.currentDescribeBlock));
        break;
      case 'finish_describe_definition':
        if (!state.hasStarted) engine.leaveBlock();
        break;
      case 'run_start':
        engine.endSetUp();
        this.wrap(state.rootDescribeBlock, state);
        break;
      case 'run_describe_start':
        engine.runBlock(this.scopeOf(event.describeBlock));
        break;
      case 'run_describe_finish':
        engine.leaveBlock();
        state.unhandledErrors.push(
          ...engine
            .reviewBlock(this.scopeOf(event.describeBlock))
            .filter((error) => !this.hookErrors.has(error)),
        );
        break;
      case 'hook_success':
        engine.endSetUp();
        break;
      case 'hook_failure':
        engine.endSetUp();
        if (typeof event.error === 'object' && event.error) this.hookErrors.add(event.error);
        break;
      case 'test_start':
        this.announced.add(event.test);
        break;
      case 'test_skip':
      case 'test_todo':
      case 'test_done':
        this.finishTest(event.test);
        break;
    }
  }

  private scopeOf(block: Circus.DescribeBlock): Scope {
    if (!block.parent) return this.engine.file;
    if (!this.blocks.has(block)) {
      this.blocks.set(block, this.engine.createBlock(block.name, this.scopeOf(block.parent)));
    }
    return this.blocks.get(block)!;
  }

  private wrap(block: Circus.DescribeBlock, state: Circus.State): void {
    const wrap = (entry: { fn: unknown }, start: Start): void => {
      entry.fn = wrapFunction(entry.fn as TestFunction, start);
    };
    for (const hook of block.hooks) {
      if (hook.type.endsWith('All')) wrap(hook, () => this.startBlockHook(hook));
      // Concurrent tests have no such hooks, so only one test can be running.
      else wrap(hook, () => this.startPart(state.currentlyRunningTest!, hook));
    }
    for (const child of block.children) {
      if (child.type === 'describeBlock') this.wrap(child, state);
      else wrap(child, () => this.startPart(child));
    }
  }

  private startBlockHook({ parent, type }: Circus.Hook): ReturnType<Start> {
    if (!this.engine.inUse) return undefined;
    const comesLate = this.startsEarly && type === 'beforeAll' && hasConcurrentTest(parent);
    const stage = type as 'beforeAll' | 'afterAll';
    return this.engine.startHook(this.scopeOf(parent), stage, comesLate ? EARLY_START : undefined);
  }

  /** Starts a test's body, or one of the hooks around it. */
  private startPart(test: Circus.TestEntry, hook?: Circus.Hook): ReturnType<Start> {
    const { engine } = this;
    let attempt = this.attempts.get(test);
    if (!attempt) {
      attempt = { scope: engine.startTest(fullName(test), this.scopeOf(test.parent)) };
      this.attempts.set(test, attempt);
    }
    const { scope } = attempt;
    if (!hook) scope.raiseRank();
    else if (hook.type === 'beforeEach' && attempt.hooked !== hook.parent) {
      attempt.hooked = hook.parent;
      scope.raiseRank();
    }
    this.startsEarly ||= !this.announced.has(test);

    // While a file has not imported `syringe`, its tests that run alone need no tracking, and pay for none.
    if (!engine.inUse && !test.concurrent) return undefined;
    const { enter, done } = engine.startStep(
      scope,
      (hook?.type ?? 'body') as 'beforeEach' | 'body' | 'afterEach',
    );
    return {
      enter,
      done: () => {
        done();
        if (this.startsEarly && test.concurrent) engine.endTest(scope);
      },
    };
  }

  private finishTest(test: Circus.TestEntry): void {
    const scope = this.attempts.get(test)?.scope;
    this.attempts.delete(test);
    this.announced.delete(test);
    if (scope) this.engine.endTest(scope);

    // `test.failing` turns the body's result around before this event, and Syringe's failures count as the body's.
    const passedUnexpectedly = (entry: unknown): boolean =>
      test.failing && errorOf(entry) === test.asyncError;
    const bodyFailedAsExpected = test.failing && !test.errors.some(passedUnexpectedly);
    const errors = test.errors.filter((entry) => !passedUnexpectedly(entry));
    const findings = scope ? this.engine.review(scope, errors.map(errorOf)) : (this.verdicts.get(test) ?? []);
    if (this.startsEarly && test.concurrent && findings.length > 0) this.verdicts.set(test, findings);

    if (findings.length === 0 || (bodyFailedAsExpected && errors.length === 0)) return;
    test.errors = test.failing && errors.length === 0 ? [] : [...test.errors, ...findings];
  }
}

function errorOf(entry: unknown): unknown {
  return Array.isArray(entry) ? entry[0] : entry;
}

function fullName({ name, parent }: Circus.TestEntry | Circus.DescribeBlock): string {
  return parent?.parent ? `${fullName(parent)} › ${name}` : name;
}

function hasConcurrentTest(block: Circus.DescribeBlock): boolean {
  return block.children.some((child) =>
    child.type === 'test' ? child.concurrent : hasConcurrentTest(child),
  );
}
