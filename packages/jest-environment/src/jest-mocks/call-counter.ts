import { beforeEachTick, takeTicks } from '@syringe/runtime/engine';
import { redirect, type Mocker } from './mocker';

/** The numbers in `invocationCallOrder`, and the time of each on the engine's clock. */
export class CallNumbers {
  /**
   * From call number `from` on, the clock was `ahead` of the numbers by this much. It gains only by Syringe's
   * calls.
   */
  private readonly runs: { from: number; ahead: number }[];

  constructor(
    public next: number,
    /** Knows of the calls that came before this one started. */
    private readonly earlier?: CallNumbers,
  ) {
    this.runs = [{ from: next, ahead: takeTicks(1) - next + 1 }];
  }

  /** Counts the calls that have been made since the engine's last tick. */
  count(calls: number): void {
    const from = this.next;
    this.next += calls;
    const ahead = takeTicks(calls) - from;
    if (ahead !== this.runs.at(-1)!.ahead) this.runs.push({ from, ahead });
  }

  /** When a call was made. */
  tickOf(call: number): number {
    const run = this.runs.findLast(({ from }) => from <= call);
    return run || !this.earlier ? call + (run ?? this.runs[0]).ahead : this.earlier.tickOf(call);
  }
}

/**
 * Follows the mocker's call counter. Replacing it would make each call of each mock twice as slow, so it is only read,
 * until someone has to be told of calls as they happen.
 */
export class CallCounter {
  readonly ofFile: CallNumbers;
  /** The numbers that the running work uses. */
  current = (): CallNumbers => this.ofFile;
  /** Stops reading the counter. The clock outlives the file, and would keep its mocker alive. */
  readonly stop: () => void;
  private readonly listeners: (() => void)[] = [];

  constructor(private readonly mocker: Mocker) {
    this.ofFile = new CallNumbers(mocker._invocationCallCounter);
    this.stop = beforeEachTick(() => this.catchUp());
  }

  /** The numbers that the running work uses, with every call so far counted. */
  upToDate(): CallNumbers {
    if (this.listeners.length === 0) this.catchUp();
    return this.current();
  }

  /** Asks to be told of each call, ahead of those who asked before. Jest counts it just before it picks the answer. */
  onCall(listener: () => void): void {
    if (this.listeners.length === 0) this.replaceCounter();
    this.listeners.unshift(listener);
  }

  private catchUp(): void {
    const missed = this.mocker._invocationCallCounter - this.ofFile.next;
    if (missed > 0) this.ofFile.count(missed);
  }

  private replaceCounter(): void {
    this.catchUp();
    this.stop();
    redirect(
      this.mocker,
      '_invocationCallCounter',
      () => this.current().next,
      () => this.count(),
    );
  }

  private count(): void {
    this.current().count(1);
    for (const listener of this.listeners) listener();
  }
}
