import type { Place } from '../messages/place';
import type { Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import { obtain, type Fn } from '../values';
import type { Pattern } from './pattern';

/** Does what a call should do. `newTarget` is set for a call with `new`. */
export type Answer = (real: Fn, self: unknown, args: unknown[], newTarget: Fn | undefined) => unknown;

/** One queued answer. */
export interface Intercept {
  slot: Slot;
  answer: Answer;
  /** The action in words. */
  describe(): string;
  /** Makes it an expectation: it answers exactly this many calls. */
  times?: number;
  queue: Queue;
  position: number;
  rank: number;
  tick: number;
  place: Place;
}

/** How far one scope has got through one queue. */
export interface Progress {
  position: number;
  /** How many calls each intercept has answered. */
  answered: number[];
}

/** The intercepts of one function that have equal arguments. Each scope goes through it from the start. */
export class Queue {
  readonly intercepts: Intercept[] = [];
  /** Those before this position were replaced, as `mockReturnValue` replaces an earlier one. */
  start = 0;
  /** The tick of its newest intercept. */
  newest = 0;
  private readonly ownProgress: Progress = { position: 0, answered: [] };

  constructor(
    private readonly scope: Scope,
    /** Absent where any arguments match. */
    readonly pattern: Pattern | undefined,
    /** False for the `…Once` answers, whose last one does not stay. */
    private readonly lastStays = true,
  ) {}

  /** Whether it may answer another call. */
  isOpen(owner: Scope): boolean {
    return this.advance(this.progressOf(owner)) !== undefined;
  }

  /** The intercept whose turn it is, with the call counted. */
  take(owner: Scope): Intercept | undefined {
    const progress = this.progressOf(owner);
    const intercept = this.advance(progress);
    if (intercept) progress.answered[intercept.position]++;
    return intercept;
  }

  /** How many of a scope's calls an intercept has answered. */
  answered(owner: Scope, { position }: Intercept): number {
    return this.progressOf(owner).answered[position] ?? 0;
  }

  /** Moves past the intercepts that are spent. Gives nothing if the last one is spent too. */
  private advance(progress: Progress): Intercept | undefined {
    const { intercepts } = this;
    const { answered } = progress;
    while (answered.length < intercepts.length) answered.push(0);
    let position = Math.max(progress.position, this.start);
    while (position < intercepts.length - 1 && answered[position] >= (intercepts[position].times ?? 1)) {
      position++;
    }
    progress.position = position;
    const intercept = intercepts[position];
    if (intercept.times === undefined && this.lastStays) return intercept;
    return answered[position] < (intercept.times ?? 1) ? intercept : undefined;
  }

  private progressOf(owner: Scope): Progress {
    return owner === this.scope
      ? this.ownProgress
      : obtain(owner.progress, this, () => ({ position: 0, answered: [] }));
  }
}
