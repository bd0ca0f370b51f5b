import type { CallFacts, InterceptFacts, LogFacts } from '../messages/facts';
import type { Messenger } from '../scopes/messenger';
import type { Scope } from '../scopes/scope';
import type { CallLog } from './call-log';
import type { Intercept } from './queue';
import type { Spy } from './spy';

/** How many calls a message may search for the nearest. */
const MAX_CALLS = 200;

type Locator = Pick<Messenger, 'where'>;

/** One call. */
export function callFacts(spy: Spy, args: unknown[], from?: string): CallFacts {
  return { label: spy.label, args, compared: args.slice(0, spy.significantCount(args)), from };
}

/** One call of a log, by its number. */
export function loggedCallFacts(locator: Locator, spy: Spy, log: CallLog, call: number): CallFacts {
  const location = log.location(call);
  return callFacts(spy, log.args(call), location && locator.where(location));
}

/** The calls of one function. */
export function logFacts(locator: Locator, spy: Spy, log: CallLog): LogFacts {
  const calls = log.numbers(MAX_CALLS).map((call) => loggedCallFacts(locator, spy, log, call));
  return { label: spy.label, total: log.size, calls };
}

/** Intercepts, as one scope has used them. There may be thousands, so the costly parts wait to be read. */
export function interceptFacts(locator: Locator, scope: Scope, intercepts: Intercept[]): InterceptFacts[] {
  return intercepts.map((intercept) => ({
    label: intercept.spy.label,
    args: intercept.queue.pattern?.args,
    times: intercept.times,
    answered: intercept.queue.answered(scope, intercept),
    get action() {
      return intercept.describe();
    },
    get from() {
      return locator.where(intercept.place);
    },
  }));
}
