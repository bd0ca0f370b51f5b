import { Place } from '../messages/place';

/** A stack trace costs more than all the rest of a call, so only this many calls of a function get one. */
const TRACED_CALLS = 20;
const NOTED_MISSES = 5;

/** The result of a call that has not returned. */
export const INCOMPLETE = Symbol('incomplete');

/** The result of a call that threw. */
export class Thrown {
  readonly #brand = true;

  constructor(readonly error: unknown) {}

  /** Unlike `instanceof`, this runs no proxy trap. */
  static is(value: unknown): value is Thrown {
    return typeof value === 'object' && value !== null && #brand in value && value.#brand;
  }
}

/** One scope's calls of one function. It is kept in columns, which spares an object for each call. */
export class CallLog {
  readonly args: unknown[][] = [];
  readonly receivers: unknown[] = [];
  readonly results: unknown[] = [];
  readonly ticks: number[] = [];
  readonly places = new Map<number, Place>();
  /** The first few calls that missed every intercept. */
  readonly misses: number[] = [];
  missCount = 0;

  /** Records a call and gives its number. */
  add(args: unknown[], receiver: unknown, tick: number): number {
    const index = this.args.push(args) - 1;
    this.receivers.push(receiver);
    this.results.push(INCOMPLETE);
    this.ticks.push(tick);
    if (index < TRACED_CALLS) this.places.set(index, new Place());
    return index;
  }

  /** Notes that a call missed every intercept. */
  miss(index: number): void {
    if (this.missCount++ >= NOTED_MISSES) return;
    this.misses.push(index);
    if (!this.places.has(index)) this.places.set(index, new Place());
  }
}
