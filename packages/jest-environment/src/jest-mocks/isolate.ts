import type { JestEnvironment } from '@jest/environment';
import type { Config } from '@jest/types';
import type { Isolation } from '@syringe/runtime/engine';
import { Notes } from './notes';
import type { CallCounter } from './call-counter';
import { isolateCalledWith } from './called-with';
import type { Mocker } from './mocker';
import { PerTestTables } from './per-test-tables';
import { TestCopies } from './test-copies';
import { Spies } from './spies';
import { isLoadingModule } from './stack';

/** Gives each test its own copy of the state of an environment's mocks. */
export function isolate(environment: JestEnvironment, counter: CallCounter, isolation: Isolation): void {
  const mocker = environment.moduleMocker as unknown as Mocker;
  const file = {
    states: mocker._mockState,
    configs: mocker._mockConfigRegistry,
    restores: mocker._spyState,
    callNumbers: counter.ofFile,
  };
  const notes = new Notes(isolation);
  const knowsLoader = tryLoader(environment);
  const copies = new TestCopies(file, isolation.ownership, (test, copy) => {
    notes.onFinish(test, copy);
    if (!knowsLoader()) notes.onUnknownLoader();
  });
  const tables = new PerTestTables(mocker, copies);
  tables.onFn = isolateCalledWith;
  new Spies(mocker, environment.global as typeof globalThis, isolation, copies, tables);
  counter.current = () => (copies.current() ?? file).callNumbers;
  counter.onCall(() => notes.onCall(tables.latest!, copies));

  // The legacy fake timers are mocks, and there is one clock for the file.
  const timers = environment.fakeTimers;
  const useFakeTimers = timers?.useFakeTimers.bind(timers);
  if (timers) timers.useFakeTimers = () => tables.makeShared(useFakeTimers!);
}

/** Tries `isLoadingModule` where the answer is known: Jest asks for the context to load each module in. */
function tryLoader(environment: JestEnvironment): () => boolean {
  const { getVmContext } = environment;
  let isKnown = false;
  environment.getVmContext = function () {
    isKnown ||= isLoadingModule();
    return getVmContext.call(this);
  };
  return () => isKnown;
}

/** Does what the configuration asks before each test. Jest does that in a `beforeEach`, which concurrent tests skip. */
export function applyResets(
  mocker: Mocker,
  { clearMocks, resetMocks, restoreMocks }: Config.ProjectConfig,
): void {
  if (clearMocks) mocker.clearAllMocks();
  if (resetMocks) mocker.resetAllMocks();
  if (restoreMocks) mocker.restoreAllMocks();
}
