import { excessCall, unansweredCall } from '../messages/calls';
import type { Overlay } from '../scopes/context';
import type { Route } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import type { World } from '../world';
import { giveBack } from './actions';
import { significant } from './pattern';
import type { Answer, Queue } from './queue';

/** Picks what answers a call. Nothing means the automatic `undefined` or, if it `inherits`, its class's choice. */
export function choose(
  world: World,
  route: Route,
  slot: Slot,
  overlay: Overlay | undefined,
  args: unknown[],
  inherits: boolean,
): Answer | undefined {
  const { owner, tables } = route;
  const wanted = significant(slot, args);
  const testers = world.host.testers();
  let queue: Queue | undefined;
  for (let index = 0; !queue && index < tables.length; index++) {
    queue = tables[index].find(owner, wanted, testers);
  }
  if (overlay && !(queue && queue.newest > overlay.since)) return overlay.answers.get(slot);
  // An intercept on one instance leaves its other calls to the mock of its class.
  if (inherits && !queue && !owner.fallbackOf(slot)) return undefined;
  const answer = queue?.take(owner)?.answer ?? fallBack(world, route, slot, queue, args);
  return answer ?? (inherits ? () => giveBack(world, slot, undefined) : undefined);
}

/** Deals with a call that has no queue, or whose queue may answer no more. */
function fallBack(
  world: World,
  { owner, tables, log }: Route,
  slot: Slot,
  queue: Queue | undefined,
  args: unknown[],
): Answer | undefined {
  const fallback = owner.fallbackOf(slot);
  // An error in work that is left over would land on whichever test runs now.
  if (owner.finished) return queue ? undefined : fallback?.answer;
  if (queue) owner.raise(world.failure(excessCall(world, owner, queue, args)));

  const isMocked = fallback !== undefined || slot.isStub;
  const missed = tables.length > 0 && !fallback?.answer;
  if (missed) log!.miss();
  if (!isMocked || (missed && world.host.strict)) {
    owner.raise(world.failure(unansweredCall(world, owner, slot, args, isMocked)));
  }
  return fallback?.answer;
}
