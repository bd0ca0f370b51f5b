import { tick } from '../../../runtime/build/engine/isolation';
import { redirect, type Mocker } from './mocker';

/** The numbers in `invocationCallOrder`, and the time of each on the engine's clock. */
export class Numbering {
  /**
   * From call number `from` on, the clock was `ahead` of the numbers by this much. It gains only by Syringe's
   * calls.
   */
  private readonly runs: { from: number; ahead: number }[];

  constructor(
    public next: number,
    /** Knows of the calls that came before this one started. */
    private readonly earlier?: Numbering,
  ) {
    this.runs = [{ from: next, ahead: tick() - next + 1 }];
  }

  /** Counts a call that is made now. */
  count(): void {
    const from = this.next++;
    const ahead = tick() - from;
    if (ahead !== this.runs.at(-1)!.ahead) this.runs.push({ from, ahead });
  }

  /** When a call was made. */
  tickOf(call: number): number {
    const run = this.runs.findLast(({ from }) => from <= call);
    return run || !this.earlier ? call + (run ?? this.runs[0]).ahead : this.earlier.tickOf(call);
  }
}

/**
 * Replaces the mocker's call counter, to learn of each call of any mock: Jest increments it just before it picks the
 * answer.
 */
export class CallCounter {
  readonly ofFile: Numbering;
  /** The numbering of the running work. */
  current = (): Numbering => this.ofFile;
  private readonly listeners: (() => void)[] = [];

  constructor(mocker: Mocker) {
    this.ofFile = new Numbering(mocker._invocationCallCounter);
    redirect(
      mocker,
      '_invocationCallCounter',
      () => this.current().next,
      () => this.count(),
    );
  }

  /** Asks to be told of each call, ahead of those who asked before. */
  onCall(listener: () => void): void {
    this.listeners.unshift(listener);
  }

  private count(): void {
    this.current().count();
    for (const listener of this.listeners) listener();
  }
}
