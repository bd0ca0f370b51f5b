import { Place, type Location } from '../scopes/place';
import { asTheyWere } from '../values/copies';
import { pack, packedLength, unpack } from '../values/packed-states';
import { takeStates } from '../values/states';
import { tick } from './clock';

/** A stack trace costs many calls' worth of time, so only this many of a function's calls get one. */
const TRACED_CALLS = 10;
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

/** The layout of one call in a page. After the arguments come their states, up to `End`. */
const enum Field {
  Receiver,
  Result,
  Tick,
  Location,
  End,
  Count,
  Arguments,
}

const FIRST_PAGE = 32;
/** Four of these fit in one of V8's blocks of memory. */
const LAST_PAGE = 8000;

/**
 * One scope's calls of one function. The fields and arguments of all the calls lie side by side in a few
 * pages, because an object for each call would keep the garbage collector busier than the call itself.
 */
export class CallLog {
  /** How many calls there were. */
  size = 0;
  /** The first few calls that missed every intercept. */
  misses: number[] = [];
  /** Whether a check has asked for its calls. */
  wasChecked = false;
  /** The tick at which its calls were last dropped. */
  clearedAt = 0;
  /** The page and offset of the newest call, for `settle`. */
  page: unknown[] = [];
  offset = 0;
  private end = 0;
  private pages: unknown[][] = [];
  /** For each call, as far as anyone has asked: its page's number and its offset. */
  private index: number[] = [];

  /** Records a call. Without a `location`, the stack supplies one. */
  add(args: unknown[], receiver: unknown, location: Location | undefined): void {
    const states = takeStates(args);
    const length = Field.Arguments + args.length + (states ? packedLength(states) : 0);
    if (this.end + length > this.page.length) this.turnPage(length);
    const { page, end } = this;
    page[end + Field.Receiver] = receiver;
    page[end + Field.Result] = INCOMPLETE;
    page[end + Field.Tick] = tick();
    page[end + Field.Location] = location ?? (this.size < TRACED_CALLS ? new Place() : undefined);
    page[end + Field.End] = end + length;
    page[end + Field.Count] = args.length;
    for (let position = 0; position < args.length; position++) {
      page[end + Field.Arguments + position] = args[position];
    }
    if (states) pack(states, page, end + Field.Arguments + args.length);
    this.offset = end;
    this.end = end + length;
    this.size++;
  }

  /** Records how a call ended. Other calls may have been added since, hence its page and offset. */
  static settle(page: unknown[], offset: number, result: unknown, isInstance: boolean): void {
    page[offset + Field.Result] = result;
    if (isInstance) page[offset + Field.Receiver] = result;
  }

  /** Notes that the newest call missed every intercept. */
  miss(): void {
    if (this.misses.length >= NOTED_MISSES) return;
    this.misses.push(this.size - 1);
    this.page[this.offset + Field.Location] ??= new Place();
  }

  /** Drops all the calls. */
  clear(): void {
    this.clearedAt = tick();
    if (this.size === 0) return;
    this.size = this.end = 0;
    [this.page, this.pages, this.index, this.misses] = [[], [], [], []];
  }

  /** The numbers of the first `limit` calls. */
  numbers(limit = Infinity): number[] {
    const numbers: number[] = [];
    while (numbers.length < Math.min(this.size, limit)) numbers.push(numbers.length);
    return numbers;
  }

  /** A call's arguments, as they were then. */
  args(call: number): unknown[] {
    const count = this.field(call, Field.Count) as number;
    const start = this.index[2 * call + 1] + Field.Arguments;
    const page = this.pages[this.index[2 * call]];
    const states = unpack(page, start + count, this.field(call, Field.End) as number);
    return asTheyWere(page.slice(start, start + count), states);
  }

  /** A call's `this`, or the instance that it built. */
  receiver(call: number): unknown {
    return this.field(call, Field.Receiver);
  }

  /** What a call returned, a `Thrown`, or `INCOMPLETE`. */
  result(call: number): unknown {
    return this.field(call, Field.Result);
  }

  /** When a call was made, among all calls. */
  tick(call: number): number {
    return this.field(call, Field.Tick) as number;
  }

  /** Where a call came from, if that is known. */
  location(call: number): Location | undefined {
    return this.field(call, Field.Location) as Location | undefined;
  }

  private field(call: number, field: Field): unknown {
    const { index, pages } = this;
    if (index.length === 0) index.push(0, 0);
    while (index.length <= 2 * call) {
      const [page, offset] = [index.at(-2)!, index.at(-1)!];
      const next = pages[page][offset + Field.End] as number;
      if (pages[page][next + Field.Count] === undefined) index.push(page + 1, 0);
      else index.push(page, next);
    }
    return pages[index[2 * call]][index[2 * call + 1] + field];
  }

  private turnPage(needed: number): void {
    const length = Math.max(needed, Math.min(Math.max(this.page.length * 4, FIRST_PAGE), LAST_PAGE));
    this.pages.push((this.page = new Array(length)));
    this.end = 0;
  }
}
