import type { Tester } from '@jest/expect-utils';
import type { SearchFacts } from '../messages/facts';
import type { Messenger } from '../scopes/messenger';
import { lineage } from '../values/read';
import type { Realm } from '../values/realm';
import type { ActiveMock } from './active-mocks';
import type { CallLog } from './call-log';
import { logFacts } from './facts';
import type { Pattern } from './pattern';
import type { Spy } from './spy';

/** The calls in one log that match a pattern. */
export class CallQuery {
  constructor(
    readonly spy: Spy,
    /** All the calls of the function, matching or not. */
    readonly log: CallLog,
    readonly pattern: Pattern | undefined,
    private readonly testers: Tester[],
    /** Narrows the log, as to the calls of one instance. */
    private readonly counts: (call: number) => boolean = () => true,
  ) {}

  /**
   * The query for a mock's function. For an instance's method it may use the class's log, narrowed to that instance.
   */
  static of(
    mock: ActiveMock,
    pattern: Pattern | undefined,
    testers: Tester[],
    isRecorded: boolean,
  ): CallQuery {
    const { spy, inherited, scopeLogs } = mock;
    const own = new CallQuery(spy, scopeLogs.logOf(spy), pattern, testers);
    if (!inherited) return own;
    const log = scopeLogs.logOf(inherited);
    const isOfInstance = (call: number): boolean =>
      log.tick(call) > own.log.clearedAt && lineage(log.receiver(call)).includes(spy.method!.holder);
    // Each log has every call since its own mock was made, so the one that started first is whole.
    const ownIsWhole = isRecorded && own.log.size >= log.numbers().filter(isOfInstance).length;
    return ownIsWhole ? own : new CallQuery(inherited, log, pattern, testers, isOfInstance);
  }

  /** The numbers, in the log, of the calls that match. */
  matches(): number[] {
    const { log, pattern, spy, testers, counts } = this;
    const fits = (args: unknown[]): boolean => pattern!.matches(args, spy.significantCount(args), testers);
    return log.numbers().filter((call) => counts(call) && (!pattern || fits(log.args(call))));
  }

  /** The argument lists of some calls, as arrays of the sandbox. */
  argumentLists({ Array }: Realm, calls: number[], prepare = (args: unknown[]) => args): unknown[][] {
    return Array.from(calls, (call) => Array.from(prepare(this.log.args(call))));
  }

  /** What a message needs to show it. */
  facts(messenger: Messenger): SearchFacts {
    const { spy, pattern, log } = this;
    return {
      label: spy.label,
      args: pattern?.args,
      log: logFacts(messenger, spy, log),
      matches: this.matches(),
    };
  }
}
