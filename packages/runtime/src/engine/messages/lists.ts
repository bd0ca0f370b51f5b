import type { CallLog } from '../calls/call-log';
import { significant } from '../calls/pattern';
import type { Intercept } from '../calls/queue';
import type { Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import type { World } from '../world';
import { diffArguments, nearest } from './diff';
import { count, list, times } from './layout';
import type { Location } from './place';
import { printCall } from './print';

const MAX_ITEMS = 10;

/** "  from src/sign-up.ts:12", or nothing where the place is not known. */
export function from(world: World, place: Location | undefined): string {
  const location = place?.describe(world.host.root);
  return location ? `  from ${location}` : '';
}

/** One recorded call, with where it came from. */
export function describeCall(world: World, slot: Slot, log: CallLog, index: number): string {
  return printCall(slot.label, log.args(index)) + from(world, log.location(index));
}

/** The calls of one function, numbered. */
export function listCalls(world: World, slot: Slot, log: CallLog): string {
  return list(
    log.numbers(),
    MAX_ITEMS,
    (_, index) => `${index + 1}. ${describeCall(world, slot, log, index)}`,
  );
}

/** The calls that an intercept is for. */
export function printPattern({ slot, queue }: Intercept): string {
  return printCall(slot.label, queue.pattern?.args);
}

/** Intercepts, with what each does, how often it has, and where it was made. */
export function listIntercepts(world: World, scope: Scope, intercepts: Intercept[]): string {
  return list(intercepts, MAX_ITEMS, (intercept) => {
    const answered = intercept.queue.answered(scope, intercept);
    const use = intercept.times
      ? `answered ${answered} of ${count(intercept.times, 'call')}`
      : answered > 0
        ? `answered ${times(answered)}`
        : 'never used';
    return `${printPattern(intercept)} ${intercept.describe()}${intercept.times === 0 ? '' : `, ${use}`}${from(world, intercept.place)}`;
  });
}

/** A diff between wanted arguments and the nearest call that does not match them, if there is one. */
export function nearestCall(
  slot: Slot,
  log: CallLog,
  wanted: unknown[],
  matches: ReadonlySet<number>,
): string | undefined {
  const others: number[] = [];
  for (let index = 0; index < log.size && others.length < 200; index++) {
    if (!matches.has(index)) others.push(index);
  }
  const index = nearest(others, (each) => [wanted, significant(slot, log.args(each))]);
  if (index === undefined) return undefined;
  return `The nearest is call ${index + 1}:\n${diffArguments(wanted, significant(slot, log.args(index)))}`;
}

/** A diff between a call and the nearest intercept that names its arguments, if there is one. */
export function nearestIntercept(
  world: World,
  slot: Slot,
  intercepts: Intercept[],
  args: unknown[],
): string | undefined {
  const actual = significant(slot, args);
  const best = nearest(
    intercepts.filter(({ queue }) => queue.pattern),
    ({ queue }) => [queue.pattern!.args, actual],
  );
  if (!best) return undefined;
  return `The nearest intercept is the one${from(world, best.place).slice(1) || ' below'}:\n${diffArguments(best.queue.pattern!.args, actual)}`;
}
