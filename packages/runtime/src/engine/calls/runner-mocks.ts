import type { Fn } from '../values/basics';
import { obtain } from '../values/obtain';
import { CallLog, INCOMPLETE, Thrown } from './call-log';
import { dispatch, type CallNeeds } from './dispatch';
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
 * is "reached from inside": `divert` makes the mock itself hand its calls to `dispatch`.
 */
export class RunnerMockSpies {
  private readonly spies = new WeakMap<Fn, { spy: Spy; own: Fn }>();

  constructor(private readonly needs: CallNeeds & { ofRunner: RunnerMocks }) {}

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
    const { needs } = this;
    return obtain(this.spies, mock, () => {
      const spy = new Spy(needs.ofRunner.nameOf(mock), mock, {});
      const own = needs.ofRunner.divert(mock, () => (needs.active.isMocked(spy) ? diverted : undefined));
      function diverted(this: unknown, ...args: unknown[]): unknown {
        return dispatch(needs, spy, own, this, args);
      }
      return { spy, own };
    }).spy;
  }

  /**
   * The runner's record of a function's calls. There is none if a stand-in may have answered calls that it never saw.
   */
  logOf(spy: Spy, isMocked: boolean): CallLog | undefined {
    const { ofRunner } = this.needs;
    const isWhole = isMocked ? this.find(spy.real) === spy : ofRunner.includes(spy.real);
    return isWhole ? new RunnerLog(ofRunner.callsOf(spy.real)) : undefined;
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
