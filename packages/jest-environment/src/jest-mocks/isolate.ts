import type { JestEnvironment } from '@jest/environment';
import type { Config } from '@jest/types';
import type { Isolation } from '@syringe/runtime/engine';
import { Advice } from './advice';
import type { CallCounter } from './call-counter';
import type { Mocker } from './mocker';
import { Routing } from './routing';
import { Shares } from './shares';
import { Spies } from './spies';

/** Gives each test its own copy of the state of an environment's mocks. */
export function isolate(environment: JestEnvironment, counter: CallCounter, isolation: Isolation): void {
  const mocker = environment.moduleMocker as unknown as Mocker;
  const file = {
    states: mocker._mockState,
    configs: mocker._mockConfigRegistry,
    restores: mocker._spyState,
    numbering: counter.ofFile,
  };
  const advice = new Advice(isolation);
  const shares = new Shares(file, isolation.ownership, (test, share) => advice.onFinish(test, share));
  const routing = new Routing(mocker, shares);
  new Spies(mocker, environment.global as typeof globalThis, isolation, shares, routing);
  counter.current = () => (shares.current() ?? file).numbering;
  counter.onCall(() => advice.onCall(routing.latest!, shares));

  // The legacy fake timers are mocks, and there is one clock for the file.
  const timers = environment.fakeTimers;
  const useFakeTimers = timers?.useFakeTimers.bind(timers);
  if (timers) timers.useFakeTimers = () => routing.makeCommon(useFakeTimers!);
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
