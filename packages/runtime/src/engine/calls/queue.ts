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

  /** The intercept whose turn it is. Nothing, if the last one may answer no more calls. */
  next(owner: Scope): Intercept | undefined {
    const { intercepts } = this;
    const progress = this.progressOf(owner);
    let position = Math.max(progress.position, this.start);
    const last = intercepts.length - 1;
    while (position < last && (progress.answered[position] ?? 0) >= (intercepts[position].times ?? 1))
      position++;
    progress.position = position;
    const limit = intercepts[position].times ?? (this.lastStays ? Infinity : 1);
    return (progress.answered[position] ?? 0) < limit ? intercepts[position] : undefined;
  }

  /** Counts a call that an intercept answers. */
  spend(owner: Scope, { position }: Intercept): void {
    const { answered } = this.progressOf(owner);
    answered[position] = (answered[position] ?? 0) + 1;
  }

  /** How many of a scope's calls an intercept has answered. */
  answered(owner: Scope, { position }: Intercept): number {
    return this.progressOf(owner).answered[position] ?? 0;
  }

  private progressOf(owner: Scope): Progress {
    return owner === this.scope
      ? this.ownProgress
      : obtain(owner.progress, this, () => ({ position: 0, answered: [] }));
  }
}
