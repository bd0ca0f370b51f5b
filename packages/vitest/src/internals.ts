/** All that Syringe uses of Vitest beyond its documented API. Each part is tried before it is relied on. */
import { VERSIONS } from './handover';
import type { Mock, SuiteCollector, Test, VitestApi } from './vitest-types';

/** A module that a worker has fetched. */
export interface ModuleNode {
  id: string;
  url: string;
  file: string;
  evaluated: boolean;
  promise?: Promise<unknown>;
  /** What an automock of the module gave. */
  mockedExports?: unknown;
  exports: unknown;
  /** Absent once the module is invalidated. */
  meta?: object;
  imports: Set<string>;
  importers: Set<string>;
}

/** Vitest's subclass of Vite's `ModuleRunner`. */
export interface ModuleRunner {
  import(id: string): Promise<unknown>;
  /** Gets the namespace of each import, on its way to the importer. */
  processImport(exports: object, ...rest: unknown[]): object;
  /** Runs a module, or has Node load it. */
  directRequest(url: string, node: ModuleNode, ...rest: unknown[]): Promise<unknown>;
  evaluatedModules: { idToModuleMap: Map<string, ModuleNode>; invalidateModule(node: ModuleNode): void };
  /** `resolveMocks` registers what `vi.doMock` has queued. */
  mocker: {
    resolveMocks(): Promise<void>;
    /** Gives the namespace of a module that has a factory. It does not pass through `processImport`. */
    callFunctionMock(...args: unknown[]): Promise<object>;
    reset(): void;
    getDependencyMock(id: string): unknown;
    getDependencyMockByUrl(url: string): unknown;
  };
}

/** Where `expect` keeps the user's equality testers. */
export const MATCHERS = Symbol.for('$$jest-matchers-object');

/** Where `expect.extend` keeps the asymmetric matchers for each test's own `expect`. */
export const ASYMMETRIC_MATCHERS = Symbol.for('asymmetric-matchers-object');

type Globals = { __vitest_mocker__?: { moduleRunner?: ModuleRunner }; [MATCHERS]?: object };

/** The module runner of this worker. */
export function moduleRunner(version: string): ModuleRunner {
  const runner = (globalThis as Globals).__vitest_mocker__?.moduleRunner;
  rely(version, {
    '__vitest_mocker__.moduleRunner': typeof runner?.import === 'function',
    'moduleRunner.processImport': typeof runner?.processImport === 'function',
    'moduleRunner.evaluatedModules': runner?.evaluatedModules?.idToModuleMap !== undefined,
    'moduleRunner.mocker.resolveMocks': typeof runner?.mocker?.resolveMocks === 'function',
    'moduleRunner.mocker.callFunctionMock': typeof runner?.mocker?.callFunctionMock === 'function',
  });
  return runner!;
}

/** Tries the parts that the `vitest` module leads to. */
export function checkApi(version: string, { TestRunner, chai, vi }: VitestApi): void {
  rely(version, {
    'TestRunner.getCurrentSuite': typeof TestRunner?.getCurrentSuite === 'function',
    'TestRunner.getSuiteHooks': typeof TestRunner?.getSuiteHooks === 'function',
    'TestRunner.getTestFn': typeof TestRunner?.getTestFn === 'function',
    "expect's list of equality testers": 'customEqualityTesters' in ((globalThis as Globals)[MATCHERS] ?? {}),
    "an assertion's _obj":
      Object.getOwnPropertyDescriptor(chai.Assertion.prototype, '_obj')?.configurable === true,
    'the order in which a vi.fn() records a call': tellsOfCalls(vi.fn()),
  });
}

/** Tries the parts that only shared workers need. */
export function checkSharing(version: string, modules: ModuleRunner): void {
  const { mocker } = modules;
  rely(version, {
    'moduleRunner.directRequest': typeof modules.directRequest === 'function',
    'moduleRunner.mocker.reset': typeof mocker.reset === 'function',
    'moduleRunner.mocker.getDependencyMock': typeof mocker.getDependencyMock === 'function',
    'moduleRunner.mocker.getDependencyMockByUrl': typeof mocker.getDependencyMockByUrl === 'function',
    "expect's tables of matchers":
      'matchers' in (globalThis as Globals)[MATCHERS]! && ASYMMETRIC_MATCHERS in globalThis,
  });
}

/** Keeps the running file from reporting the time that the worker's environment once took to start. */
export function discountEnvironment(): void {
  const durations = Reflect.get(globalThis, '__vitest_worker__')?.durations;
  if (durations) durations.environment = 0;
}

/** `import.meta.env`, which is a proxy of `process.env`. Without it, `override` refuses that object. */
export function metaEnv(): object | undefined {
  return Reflect.get(globalThis, '__vitest_worker__')?.metaEnv;
}

/** The callback of the timer that spaces out Vitest's reports, in 4.1 and in 5. */
const SENDS_REPORT =
  /^\(\) => (?:call\.bind\(this\)\(\.\.\.args\)|\{\s+pendingCall = void 0;\s+call\.apply\()/;

/** Whether a timer is that one, which Vitest starts between a test's hooks. If it is missed, a patch comes off late. */
export function isReportTimer(timer: { _idleTimeout?: number; _onTimeout?: unknown }): boolean {
  return timer._idleTimeout === 100 && SENDS_REPORT.test(String(timer._onTimeout));
}

/** The set in which Vitest 4.1 holds every mock for ever, with its calls. Vitest 5 has none. */
export function allMocks({ vi }: VitestApi): Set<unknown> | undefined {
  const { add } = Set.prototype;
  const sets = new Map<unknown, Set<unknown>>();
  Set.prototype.add = function (value) {
    sets.set(value, this);
    return add.call(this, value);
  };
  try {
    return sets.get(vi.fn());
  } finally {
    Set.prototype.add = add;
  }
}

/** Tries the collector of a file's top level, which holds a collector for each `describe`. */
export function checkCollector(version: string, collector: SuiteCollector): void {
  rely(version, { "a suite collector's tasks": Array.isArray(collector.tasks) && 'collect' in collector });
}

/** Runs a function at the end of a try, after the test's own `onTestFinished`. Vitest calls that list in reverse. */
export function afterAllElse(test: Test, finish: () => Promise<void>): void {
  ((test as Test & { onFinished?: unknown[] }).onFinished ??= []).unshift(finish);
}

/**
 * Tells of each call of a mock, just before the mock picks its answer. Vitest records the arguments, and then reads
 * `results` to add to them: only at that moment are there more calls than results.
 */
export function onCall({ mock: state }: Mock, listener: () => void): void {
  let { results } = state;
  Object.defineProperty(state, 'results', {
    get() {
      if (state.calls.length > results.length) listener();
      return results;
    },
    set: (value) => (results = value),
  });
}

/** Puts an answer ahead of all a mock's own, for the call that it is about to answer. */
export function answerNext(mock: Mock, answer: (...args: unknown[]) => unknown): void {
  let restore: () => void;
  function once(this: unknown, ...args: unknown[]): unknown {
    restore();
    return new.target ? Reflect.construct(answer, args, new.target) : answer.apply(this, args);
  }
  // Vitest puts the mock's own answers back when this settles, which a real promise could not do at once.
  const pending = { then: (settled: () => void) => (restore = settled) };
  mock.withImplementation(once, () => pending as never);
}

function tellsOfCalls(mock: Mock): boolean {
  try {
    const answers = ['taken'];
    onCall(
      mock.mockReturnValueOnce('own'),
      () => answers.length > 0 && answerNext(mock, () => answers.pop()),
    );
    return mock() === 'taken' && mock() === 'own';
  } catch {
    return false;
  }
}

function rely(version: string, parts: Record<string, boolean>): void {
  const missing = Object.keys(parts).find((name) => !parts[name]);
  if (missing === undefined) return;
  throw new Error(
    `Syringe relies on ${missing}, a part of Vitest that is missing or has changed in ${version}.\n\n` +
      `Upgrade Syringe, or go back to the release of Vitest that you had. Syringe works with ${VERSIONS}.`,
  );
}
