import type { Fn } from '../values/basics';
import { obtain } from '../values/obtain';
import type { ActiveMocks } from './active-mocks';
import { CallLog, INCOMPLETE, Thrown } from './call-log';
import type { Dispatcher } from './dispatcher';
import { Spy } from './spy';

/** One call that a runner's mock has recorded. */
export interface RunnerCall {
  args: unknown[];
  receiver: unknown;
  result?: { type: 'return' | 'throw' | 'incomplete'; value?: unknown };
  /** When it was made, on the engine's clock. */
  tick: number;
}

/** The mock functions that the runner makes itself. */
export interface RunnerMocks {
  /** Whether the runner's matchers ask what a call's promise has settled to. */
  readonly readsSettled?: boolean;
  /** Starts to keep the order of their calls among the engine's. */
  watch(): void;
  /** Whether a value is one of them. */
  includes(value: unknown): value is Fn;
  /** What messages call one of them. */
  nameOf(mock: Fn): string;
  /** The calls that the running work would find in its record. */
  callsOf(mock: Fn): RunnerCall[];
  /**
   * From now on asks `choose`, at each call, for a function to answer in the mock's place. Gives one that has the
   * mock's own answers, and records nothing.
   */
  divert(mock: Fn, choose: () => Fn | undefined): Fn;
}

/**
 * Lets the verbs take a runner's mock, such as a `jest.fn()`, as a target. Where no import or object leads to it, it
 * is "reached from inside": `divert` makes the mock itself hand its calls to the dispatcher.
 */
export class RunnerMockSpies {
  private readonly spies = new WeakMap<Fn, { spy: Spy; own: Fn }>();

  constructor(
    readonly mocks: RunnerMocks,
    private readonly active: ActiveMocks,
    private readonly dispatcher: Dispatcher,
  ) {}

  /** The spy of a mock that is reached from inside, if it has one. */
  find(value: unknown): Spy | undefined {
    return this.spies.get(value as Fn)?.spy;
  }

  /** For a mock that is reached from inside, a function that gives the mock's own answers and skips any intercepts. */
  originalOf(value: unknown): Fn | undefined {
    return this.spies.get(value as Fn)?.own;
  }

  /** The spy that reaches a mock from inside. */
  of(mock: Fn): Spy {
    const { mocks, active, dispatcher } = this;
    return obtain(this.spies, mock, () => {
      const spy = new Spy(mocks.nameOf(mock), mock, {});
      const own = mocks.divert(mock, () => (active.isMocked(spy) ? dispatch : undefined));
      function dispatch(this: unknown, ...args: unknown[]): unknown {
        return dispatcher.dispatch(spy, own, this, args, undefined);
      }
      return { spy, own };
    }).spy;
  }

  /**
   * The runner's record of a function's calls. There is none if a stand-in may have answered calls that it never saw.
   */
  logOf(spy: Spy, isMocked: boolean): CallLog | undefined {
    const isWhole = isMocked ? this.find(spy.real) === spy : this.mocks.includes(spy.real);
    return isWhole ? new RunnerLog(this.mocks.callsOf(spy.real)) : undefined;
  }
}

/** A runner's record, to be read as a log. */
class RunnerLog extends CallLog {
  constructor(private readonly calls: RunnerCall[]) {
    super();
    this.size = calls.length;
  }

  override args(call: number): unknown[] {
    return this.calls[call].args;
  }

  override receiver(call: number): unknown {
    return this.calls[call].receiver;
  }

  override result(call: number): unknown {
    const { result } = this.calls[call];
    if (!result || result.type === 'incomplete') return INCOMPLETE;
    return result.type === 'throw' ? new Thrown(result.value) : result.value;
  }

  override tick(call: number): number {
    return this.calls[call].tick;
  }

  override location(): undefined {
    return undefined;
  }
}
