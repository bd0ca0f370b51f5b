import { notRecorded } from '../messages/checks';
import { overlayOf } from '../scopes/ownership';
import type { Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import type { World } from '../world';
import { CallLog } from './call-log';
import { prototypeSlot } from './dispatch';
import { significant, type Pattern } from './pattern';
import type { Intercept } from './queue';

/** The current scope's calls of one function that match a pattern. */
export class CallQuery {
  private constructor(
    private readonly world: World,
    readonly scope: Scope,
    readonly slot: Slot,
    readonly pattern: Pattern | undefined,
    /** Set where one instance is asked about and its whole class is recorded. */
    private readonly receiver?: object,
  ) {}

  /** Refuses a function that is not being recorded, whose count would be a false zero. */
  static of(world: World, verb: string, slot: Slot, pattern?: Pattern, through?: Intercept): CallQuery {
    const { ownership } = world;
    const scope = ownership.scopeFor(verb);
    scope.asserted.add(through ?? slot);
    if (slot.isStub || scope.covers(slot) || scope.logs.has(slot) || overlayOf(ownership.context(), slot)) {
      return new CallQuery(world, scope, slot, pattern);
    }
    const { member } = slot;
    const inherited = member && prototypeSlot(world, scope, member.holder, member.key);
    if (!inherited) throw world.misuse(notRecorded(slot.label, through !== undefined));
    scope.asserted.add(inherited);
    return new CallQuery(world, scope, inherited, pattern, member.holder);
  }

  /** All the calls of the function, matching or not. */
  get log(): CallLog {
    return this.scope.logs.get(this.slot) ?? new CallLog();
  }

  /** The numbers, in the log, of the calls that match. */
  matches(): number[] {
    const { log, pattern, receiver, slot } = this;
    const testers = this.world.host.testers();
    return log
      .numbers()
      .filter(
        (call) =>
          (!receiver || log.receiver(call) === receiver) &&
          (!pattern || pattern.matches(significant(slot, log.args(call)), testers)),
      );
  }

  /** The argument lists of some calls, as arrays of the sandbox. */
  argumentLists(indexes = this.matches()): unknown[][] {
    const { Array } = this.world.realm;
    const { log } = this;
    return Array.from(indexes, (index) => Array.from(log.args(index)));
  }
}
