import type { CallLog } from '../calls/call-log';
import type { Answer, Intercept, Progress, Queue } from '../calls/queue';
import type { InterceptTable } from '../calls/intercept-table';
import type { Place } from '../messages/place';
import type { Patch } from '../targets/patch';
import type { Slot } from '../targets/slots';
import type { Entry, Target } from '../targets/target';
import { obtain } from '../values';

/** How many of the errors thrown inside one test's code are reported. */
const MAX_RAISED = 3;

/** What `mock` decided for the calls that no intercept answers. Without `answer`, they get `undefined`. */
export interface Fallback {
  answer?: Answer;
  internalCalls?: boolean;
}

/** How one scope has taken over one function. */
export interface Takeover {
  fallback?: Fallback;
  /** Highest rank first. */
  tables: InterceptTable[];
}

/** All that one scope's calls of one function need, gathered once and kept until a verb changes it. */
export interface Route {
  owner: Scope;
  covered: boolean;
  /** Those that win first. */
  tables: InterceptTable[];
  log: CallLog | undefined;
}

/**
 * A file, a `describe` block or a test. It holds what was set up in it, which the scopes under it inherit,
 * and the record of the calls that it owns, which they do not.
 */
export class Scope {
  readonly takeovers = new Map<Slot, Takeover>();
  readonly overrides = new Map<object, unknown>();
  /** The targets that it has set up, by function, for the notes on a failure. */
  readonly reached = new Map<Slot, [Entry, Target]>();
  /** The patches that must be in place while this scope, or one under it, runs. */
  readonly patches = new Set<Patch>();
  /** Later set-up outranks earlier: an outer `beforeEach`, an inner one, then the test's body. */
  rank = 0;
  bodyRank = Infinity;
  /** Why nothing can be set up here at present. */
  refusal?: string;
  /** The tick at which a block first started to run. */
  firstRun?: number;
  finished = false;

  readonly logs = new Map<Slot, CallLog>();
  /** When the calls of a method were last dropped. Its class's log may still have them. */
  readonly droppedAt = new Map<Slot, number>();
  readonly progress = new Map<Queue, Progress>();
  callCount = 0;
  /** Set once it has recorded all that it may. Every later call throws this. */
  overflow?: Error;
  /** Errors that Syringe threw inside the code under test. */
  readonly raised: Error[] = [];
  /** Each `wasCalled(…)` that has no count yet. */
  readonly unfinished = new Set<{ label: string; place: Place }>();
  readonly asserted = new Set<Intercept | Slot>();
  /** Things to say if the test fails. */
  readonly notes = new Set<string>();
  /** Undoes this test's `allow` calls. */
  readonly claims: (() => void)[] = [];
  private holders = 0;

  constructor(
    readonly kind: 'file' | 'describe' | 'test',
    readonly name: string,
    readonly parent?: Scope,
  ) {}

  /** This scope and those around it, innermost first. */
  chain(): Scope[] {
    return [this, ...(this.parent?.chain() ?? [])];
  }

  /** Whether this scope, or one around it, has taken the function over. */
  covers(slot: Slot): boolean {
    return this.takeovers.has(slot) || (this.parent?.covers(slot) ?? false);
  }

  /** The way of this scope's calls of a function. */
  route(slot: Slot): Route {
    if (slot.route?.owner === this) return slot.route;
    const tables: InterceptTable[] = [];
    for (const scope of this.chain()) tables.push(...(scope.takeovers.get(slot)?.tables ?? []));
    return (slot.route = { owner: this, covered: this.covers(slot), tables, log: this.logs.get(slot) });
  }

  /** The nearest `mock` of a function. */
  fallbackOf(slot: Slot): Fallback | undefined {
    return this.takeovers.get(slot)?.fallback ?? this.parent?.fallbackOf(slot);
  }

  /** The intercepts that apply here, those that win first. */
  interceptsOf(slot: Slot): Intercept[] {
    return this.route(slot).tables.flatMap((table) => table.intercepts);
  }

  /** The intercepts that were made in this scope itself. */
  ownIntercepts(): Intercept[] {
    return [...this.takeovers.values()].flatMap(({ tables }) => tables.flatMap((table) => table.intercepts));
  }

  /** Every function that is taken over here. */
  slots(): Slot[] {
    return [...new Set(this.chain().flatMap((scope) => [...scope.takeovers.keys()]))];
  }

  /** The nearest scope that overrides a constant or property. */
  overrider(key: object): Scope | undefined {
    return this.overrides.has(key) ? this : this.parent?.overrider(key);
  }

  /** Takes a function over, if this scope has not yet. */
  takeOver(slot: Slot): Takeover {
    slot.route = undefined;
    return obtain(this.takeovers, slot, () => ({ tables: [] }));
  }

  /** Keeps a patch in place for as long as this scope is held. */
  need(patch: Patch): void {
    if (!this.patches.has(patch) && this.holders > 0) patch.acquire();
    this.patches.add(patch);
    patch.install();
  }

  /** Puts the patches of this scope and those around it in place, until `release`. */
  hold(): void {
    this.parent?.hold();
    if (this.holders++ === 0) for (const patch of this.patches) patch.acquire();
  }

  /** Undoes one `hold`. */
  release(): void {
    if (--this.holders === 0) for (const patch of this.patches) patch.release();
    this.parent?.release();
  }

  /** Undoes every `hold`. */
  abandon(): void {
    while (this.holders > 0) this.release();
  }

  /** Throws an error inside the code under test, and sees to it that the test fails even if that code catches it. */
  raise(error: Error): never {
    const { raised } = this;
    if (!this.finished && raised.length < MAX_RAISED && !raised.includes(error)) raised.push(error);
    throw error;
  }

  /** Drops the calls of one function. */
  dropCalls(slot: Slot, tick?: number): void {
    if (tick && slot.member) this.droppedAt.set(slot, tick);
    if (!this.overflow) this.callCount -= this.logs.get(slot)?.size ?? 0;
    this.logs.delete(slot);
    slot.route = undefined;
  }

  /** Drops the record of calls. The set-up stays, for work that is left over. */
  forgetCalls(): void {
    for (const slot of this.logs.keys()) this.dropCalls(slot);
    this.overflow = undefined;
    this.unfinished.clear();
    this.asserted.clear();
    this.raised.length = 0;
    this.callCount = 0;
  }
}
