import { beforeEachTick, takeTicks, type RunnerCall, type RunnerMocks } from '@syringe/runtime/engine';
import { answerNext, onCall } from '../internals';
import type { Mock, VitestApi } from '../vitest-types';

type Fn = (this: unknown, ...args: unknown[]) => unknown;

/** How a mock is diverted. A mock may outlive a file and its engine, so it is watched once, and this changes. */
interface Diversion {
  choose?: () => Fn | undefined;
  /** Set for a call that is to get the mock's own answer. */
  isOwnCall?: boolean;
}

const RECORDS = [
  'calls',
  'contexts',
  'instances',
  'invocationCallOrder',
  'results',
  'settledResults',
] as const;
const diversions = new WeakMap<Fn, Diversion>();

/** Vitest's own mock functions. */
export class VitestMocks implements RunnerMocks {
  readonly readsSettled = true;
  private readonly diverted: Diversion[] = [];
  private stopWatching?: () => void;

  constructor(private readonly vi: VitestApi['vi']) {}

  /**
   * See `RunnerMocks`. Vitest shows its counter only by numbering a call. So each tick of the engine is taken from a
   * call of a spare mock, and both count in the same numbers.
   */
  watch(): void {
    const spare = this.vi.fn();
    this.stopWatching ??= beforeEachTick(() => {
      spare();
      const { invocationCallOrder: numbers } = spare.mock;
      takeTicks(numbers[numbers.length - 1] - takeTicks(0));
      if (numbers.length > 100) spare.mockClear();
    });
  }

  /** To be called when the file has ended. */
  stop(): void {
    this.stopWatching?.();
    for (const diversion of this.diverted) diversion.choose = undefined;
  }

  /** See `RunnerMocks`. Syringe's stand-ins pass for Vitest's mocks, but these are not their own properties. */
  includes(value: unknown): value is Fn {
    return (
      typeof value === 'function' && ['_isMockFunction', 'mock'].every((key) => Object.hasOwn(value, key))
    );
  }

  /** See `RunnerMocks`. */
  nameOf(mock: Fn): string {
    return (mock as Mock).getMockName();
  }

  /** See `RunnerMocks`. */
  callsOf(mock: Fn): RunnerCall[] {
    const state = (mock as Mock).mock;
    return state.calls.map((args, call) => ({
      args,
      receiver: state.contexts[call],
      result: state.results[call],
      tick: state.invocationCallOrder[call],
    }));
  }

  /** See `RunnerMocks`. */
  divert(given: Fn, choose: () => Fn | undefined): Fn {
    const mock = given as Mock;
    const diversion = diversions.get(given) ?? watchCalls(mock);
    diversion.choose = choose;
    this.diverted.push(diversion);
    // Only a call uses up a `…Once` answer, so this makes one, and takes it out of the record again.
    return function (...args) {
      const call = mock.mock.calls.length;
      diversion.isOwnCall = true;
      try {
        return mock.apply(this, args);
      } finally {
        for (const name of RECORDS) mock.mock[name].splice(call, 1);
      }
    };
  }
}

function watchCalls(mock: Mock): Diversion {
  const diversion: Diversion = {};
  diversions.set(mock, diversion);
  onCall(mock, () => {
    const answer = diversion.isOwnCall ? undefined : diversion.choose?.();
    diversion.isOwnCall = false;
    if (answer) answerNext(mock, answer);
  });
  return diversion;
}
