import { Place } from '../scopes/place';
import type { Scope, Stage } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';
import type { Fn } from '../values/basics';
import type { Answer } from './answers';
import { tick } from './clock';
import type { Pattern } from './pattern';
import type { Spy } from './spy';

/** What an intercepted call does. */
export interface Action {
  answer: Answer;
  /** The action in words. */
  describe(): string;
  /** Makes it an expectation: it answers exactly this many calls. */
  times?: number;
  /** The user's own function, where it runs one. */
  implementation?: Fn;
}

/** One queued action. */
export interface Intercept extends Action {
  spy: Spy;
  queue: Queue;
  position: number;
  /** The part of its scope that made it. */
  stage: Stage;
  place: Place;
}

/** How far one scope has got through one queue. */
interface Progress {
  position: number;
  /** How many calls each intercept has answered. */
  answered: number[];
}

const noProgress = (): Progress => ({ position: 0, answered: [] });

/** The intercepts of one function that have equal arguments. Each scope goes through it from the start. */
export class Queue {
  readonly intercepts: Intercept[] = [];
  #start = 0;
  #newest = 0;
  private readonly ownProgress = noProgress();
  private innerProgress?: ScopeLocal<Progress>;

  constructor(
    private readonly scope: Scope,
    /** Absent where any arguments match. */
    readonly pattern: Pattern | undefined,
    /** False for the `…Once` answers, whose last one does not stay. */
    private readonly lastStays = true,
  ) {}

  /** The tick of its newest intercept. */
  get newest(): number {
    return this.#newest;
  }

  /** The intercepts that have not been replaced. */
  get current(): Intercept[] {
    return this.intercepts.slice(this.#start);
  }

  /** Adds an action at the end. */
  add(spy: Spy, { answer, describe, times, implementation }: Action): Intercept {
    const { intercepts, scope } = this;
    const [position, stage] = [intercepts.length, scope.stage];
    const intercept = {
      answer,
      describe,
      times,
      implementation,
      spy,
      queue: this,
      position,
      stage,
      place: new Place(),
    };
    intercepts.push(intercept);
    this.#newest = tick();
    return intercept;
  }

  /** Lets the newest intercept replace the others, as `mockReturnValue` replaces an earlier one. */
  keepNewestOnly(): void {
    this.#start = this.intercepts.length - 1;
  }

  /** Whether a later intercept has replaced one. */
  isReplaced({ position }: Intercept): boolean {
    return position < this.#start;
  }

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
    let position = Math.max(progress.position, this.#start);
    while (position < intercepts.length - 1 && answered[position] >= (intercepts[position].times ?? 1)) {
      position++;
    }
    progress.position = position;
    const intercept = intercepts[position];
    if (intercept.times === undefined && this.lastStays) return intercept;
    return answered[position] < (intercept.times ?? 1) ? intercept : undefined;
  }

  private progressOf(owner: Scope): Progress {
    if (owner === this.scope) return this.ownProgress;
    return (this.innerProgress ??= new ScopeLocal(noProgress)).of(owner);
  }
}
