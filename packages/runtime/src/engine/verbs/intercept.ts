import { readAction, type Action } from '../calls/actions';
import { InterceptTable } from '../calls/intercept-table';
import type { Intercept, Queue } from '../calls/queue';
import { Place } from '../messages/place';
import type { Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import { isArray } from '../values';
import type { World } from '../world';
import { checkArgumentCount, readFunction, readPattern } from './call-spec';
import { Handle } from './handle';
import { reach } from './reach';

/** Queues an answer in the current scope. */
export function intercept(world: World, args: unknown[]): Handle {
  const scope = world.ownership.scopeToSetUp('intercept');
  const { target, entry, rest } = readFunction(world, 'intercept', args);
  const { slot } = entry;
  if (rest.length === 0 || rest.length > 2 || (rest.length === 1 && isArray(rest[0]))) {
    throw world.misuse(
      `intercept() for ${slot.label} must end with one action, such as { returns: value }.\n\n` +
        'Write intercept(target, name, args?, action) or intercept(fn, args?, action).',
    );
  }
  const pattern = readPattern(world, slot, rest.length === 2 ? rest[0] : undefined);
  if (pattern) checkArgumentCount(world, slot, pattern);
  const action = readAction(world, slot, rest.at(-1));

  const queued = enqueue(world, scope, slot, action, (table) =>
    table.queueFor(pattern, world.host.testers()),
  );
  reach(world, scope, target, [entry]);
  return new Handle(world, queued);
}

/** Adds an action to one queue of a scope's current rank. */
export function enqueue(
  world: World,
  scope: Scope,
  slot: Slot,
  action: Action,
  pick: (table: InterceptTable) => Queue,
): Intercept {
  const { tables } = scope.takeOver(slot);
  if (tables[0]?.rank !== scope.rank) tables.unshift(new InterceptTable(scope, scope.rank));
  const queue = pick(tables[0]);
  const queued: Intercept = {
    answer: action.answer,
    describe: action.describe,
    times: action.times,
    slot,
    queue,
    position: queue.intercepts.length,
    rank: scope.rank,
    tick: (queue.newest = world.tick()),
    place: new Place(),
  };
  queue.intercepts.push(queued);
  tables[0].intercepts.push(queued);
  return queued;
}
