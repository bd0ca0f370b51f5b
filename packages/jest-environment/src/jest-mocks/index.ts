import type { JestEnvironment } from '@jest/environment';
import type { Config } from '@jest/types';
import { Refusal, type Isolation, type RunnerCall, type RunnerMocks } from '@syringe/runtime/engine';
import { nameOf } from './notes';
import { CallCounter } from './call-counter';
import { InterceptedMocks } from './intercepted-mocks';
import { applyResets, isolate } from './isolate';
import { missingFrom, type Implementation, type Mock, type Mocker } from './mocker';

/** Jest's own mock functions. Its mocker is left as it is until something here is used. */
export class JestMocks implements RunnerMocks {
  private counter?: CallCounter;
  private intercepted?: InterceptedMocks;
  private missing?: string;
  private watched?: Mocker;
  private isolated?: Mocker;

  constructor(
    private readonly environment: JestEnvironment,
    private readonly config: Config.ProjectConfig,
  ) {}

  private get mocker(): Mocker {
    return this.environment.moduleMocker as unknown as Mocker;
  }

  /** Switches `isolateJestMocks` on. To be called again if the environment may have replaced its mocker. */
  isolate(isolation: Isolation): void {
    if (this.isolated === this.mocker) return;
    this.watch();
    if (!this.counter) throw new Error(this.unsupported('isolateJestMocks', 'Remove the option'));
    isolate(this.environment, this.counter, isolation);
    this.isolated = this.mocker;
  }

  /** To be called in a concurrent test, as it starts. */
  startConcurrentTest(): void {
    if (this.isolated) applyResets(this.isolated, this.config);
  }

  /** To be called when the file has ended. */
  stop(): void {
    this.counter?.stop();
  }

  /** See `RunnerMocks`. */
  watch(): void {
    if (this.watched === this.mocker) return;
    this.stop();
    this.watched = this.mocker;
    this.missing = missingFrom(this.mocker, this.environment.global);
    this.counter = this.missing ? undefined : new CallCounter(this.mocker);
  }

  /** See `RunnerMocks`. Syringe's stand-ins pass for Jest's mocks, but these are not their own properties. */
  includes(value: unknown): value is Implementation {
    return (
      typeof value === 'function' && Object.hasOwn(value, '_isMockFunction') && Object.hasOwn(value, 'mock')
    );
  }

  /** See `RunnerMocks`. */
  nameOf(mock: Implementation): string {
    return nameOf(mock as Mock, (mock as Mock).getMockName());
  }

  /** See `RunnerMocks`. */
  callsOf(mock: Implementation): RunnerCall[] {
    const callNumbers = this.requireCounter().upToDate();
    const { calls, contexts, results, invocationCallOrder } = (mock as Mock).mock;
    return calls.map((args, call) => ({
      args,
      receiver: contexts[call],
      result: results[call],
      tick: callNumbers.tickOf(invocationCallOrder[call]),
    }));
  }

  /** See `RunnerMocks`. */
  divert(mock: Implementation, choose: () => Implementation | undefined): Implementation {
    return (this.intercepted ??= new InterceptedMocks(this.mocker, this.requireCounter())).add(
      mock as Mock,
      choose,
    );
  }

  private requireCounter(): CallCounter {
    if (this.counter) return this.counter;
    throw new Refusal(this.unsupported('A Jest mock as a target', 'Use double() in its place'));
  }

  private unsupported(feature: string, remedy: string): string {
    return (
      `${feature} relies on moduleMocker.${this.missing}, a part of Jest that is missing or has changed in this ` +
      `environment.\n\n${remedy}, or use Jest 29.7 or 30 with its own jest-mock.`
    );
  }
}
