import { printCall } from '../values/print';
import { diffArguments, nearest } from './diff';
import type { CallFacts, InterceptFacts, LogFacts, PatternFacts, SearchFacts } from './facts';
import { count, from, list, times } from './layout';

const MAX_ITEMS = 10;

/** One call, with where it came from. */
export function describeCall(call: Omit<CallFacts, 'compared'>): string {
  return printCall(call.label, call.args) + from(call.from);
}

/** The calls of one function, numbered. */
export function listCalls({ calls, total }: LogFacts): string {
  return list(calls, MAX_ITEMS, (call, index) => `${index + 1}. ${describeCall(call)}`, total);
}

/** The calls that a pattern is for. */
export function printPattern({ label, args }: PatternFacts): string {
  return printCall(label, args);
}

function describeUse({ times: wanted, answered }: InterceptFacts): string {
  if (wanted === 0) return '';
  if (wanted) return `, answered ${answered} of ${count(wanted, 'call')}`;
  return answered > 0 ? `, answered ${times(answered)}` : ', never used';
}

/** Intercepts, with what each does, how often it has, and where it was made. */
export function listIntercepts(intercepts: InterceptFacts[]): string {
  return list(
    intercepts,
    MAX_ITEMS,
    (each) => `${printPattern(each)} ${each.action}${describeUse(each)}${from(each.from)}`,
  );
}

/** A diff between the wanted arguments and the nearest call that does not match them, if there is one. */
export function nearestCall({ args, log, matches }: SearchFacts): string | undefined {
  if (!args) return undefined;
  const matching = new Set(matches);
  const others = log.calls.filter((_, index) => !matching.has(index));
  const best = nearest(others, ({ compared }) => [args, compared]);
  return best && `The nearest is call ${log.calls.indexOf(best) + 1}:\n${diffArguments(args, best.compared)}`;
}

/** A diff between a call and the nearest intercept that names its arguments, if there is one. */
export function nearestIntercept(intercepts: InterceptFacts[], { compared }: CallFacts): string | undefined {
  const best = nearest(
    intercepts.filter(({ args }) => args),
    ({ args }) => [args!, compared],
  );
  if (!best) return undefined;
  return `The nearest intercept is the one${from(best.from).slice(1) || ' below'}:\n${diffArguments(best.args!, compared)}`;
}
