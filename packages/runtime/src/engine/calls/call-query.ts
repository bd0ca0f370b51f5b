import { notRecorded } from '../messages/checks';
import { overlayOf } from '../scopes/ownership';
import type { Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import { lineage } from '../values';
import type { World } from '../world';
import { CallLog } from './call-log';
import { significant, type Pattern } from './pattern';
import type { Intercept } from './queue';

/** The current scope's calls of one function that match a pattern. */
export class CallQuery {
  private constructor(
    private readonly world: World,
    readonly scope: Scope,
    readonly slot: Slot,
    readonly pattern: Pattern | undefined,
    /** Set where an instance or a subclass is asked about, and the log is its class's. */
    private readonly asked?: Slot,
  ) {}

  /** Refuses a function that is not being recorded, whose count would be a false zero. */
  static of(world: World, verb: string, slot: Slot, pattern?: Pattern, through?: Intercept): CallQuery {
    const { ownership } = world;
    const scope = ownership.scopeFor(verb);
    scope.asserted.add(through ?? slot);
    const isRecorded =
      slot.isStub || scope.covers(slot) || scope.logs.has(slot) || overlayOf(ownership.context(), slot);
    const own = new CallQuery(world, scope, slot, pattern);
    const inherited = world.slots.inherited(scope, slot);
    if (!inherited && !isRecorded) throw world.misuse(notRecorded(slot.label, through !== undefined));
    if (!inherited) return own;
    scope.asserted.add(inherited);
    // Each log has every call since its own mock was made, so the one that started first is whole.
    const ofClass = new CallQuery(world, scope, inherited, pattern, slot);
    return isRecorded && own.calls().length >= ofClass.calls().length ? own : ofClass;
  }

  /** All the calls of the function, matching or not. */
  get log(): CallLog {
    return this.scope.logs.get(this.slot) ?? new CallLog();
  }

  /** The numbers, in the log, of the calls that match. */
  matches(): number[] {
    const { log, pattern, slot } = this;
    const testers = this.world.host.testers();
    return this.calls().filter(
      (call) => !pattern || pattern.matches(significant(slot, log.args(call)), testers),
    );
  }

  private calls(): number[] {
    const { log, asked } = this;
    if (!asked) return log.numbers();
    const { holder } = asked.member!;
    const since = this.scope.droppedAt.get(asked) ?? 0;
    return log
      .numbers()
      .filter((call) => log.tick(call) > since && lineage(log.receiver(call)).includes(holder));
  }

  /** The argument lists of some calls, as arrays of the sandbox. */
  argumentLists(indexes = this.matches()): unknown[][] {
    const { Array } = this.world.realm;
    const { log } = this;
    return Array.from(indexes, (index) => Array.from(log.args(index)));
  }
}
