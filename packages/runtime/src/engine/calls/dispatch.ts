import { leftoverCall, unownedCall } from '../messages/ownership';
import type { Location } from '../messages/place';
import type { Context, Overlay } from '../scopes/context';
import { overlayOf } from '../scopes/ownership';
import type { Route } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import { isHolder, type Fn } from '../values';
import type { World } from '../world';
import { blankInstance, giveBack, runOriginal } from './actions';
import { CallLog, Thrown } from './call-log';
import { choose } from './choice';
import { countCall } from './limits';
import type { Answer } from './queue';
import { snapshot } from './snapshot';

/** The path of every call to a stand-in: scope, log, queue, action. */
export function dispatch(
  world: World,
  slot: Slot,
  real: Fn,
  self: unknown,
  args: unknown[],
  newTarget: Fn | undefined,
  location?: Location,
  /** Set where an instance's intercept has answered, and its class only records. */
  chosen?: Answer,
): unknown {
  const { ownership } = world;
  const context = ownership.context();
  const owner = ownership.owner(context);
  const route = owner.route(slot);
  const overlay = overlayOf(context, slot);
  if (!route.covered && !overlay) {
    if (ownership.isTaken(slot)) refuseUnowned(world, context, slot, args);
    if (!slot.isStub) return runOriginal(real, self, args, newTarget);
  }
  if (owner.finished) {
    world.warn(`leftover ${owner.name}`, () => leftoverCall(world, owner, slot, args));
    const answer = chosen ?? answerFor(world, route, slot, overlay, args);
    return perform(world, slot, answer, real, self, args, newTarget);
  }

  const overflow = countCall(world, owner);
  if (overflow) owner.raise(overflow);
  if (!route.log) owner.logs.set(slot, (route.log = new CallLog()));
  route.log.add(snapshot(world.realm, args), self, world.tick(), location);
  const { page, offset } = route.log;
  try {
    const answer = chosen ?? answerFor(world, route, slot, overlay, args);
    const result = perform(world, slot, answer, real, self, args, newTarget);
    CallLog.settle(page, offset, result, newTarget !== undefined);
    return result;
  } catch (error) {
    CallLog.settle(page, offset, new Thrown(error), false);
    throw error;
  }
}

function perform(
  world: World,
  slot: Slot,
  answer: Answer | undefined,
  real: Fn,
  self: unknown,
  args: unknown[],
  newTarget: Fn | undefined,
): unknown {
  if (!newTarget) return answer ? answer(real, self, args, newTarget) : giveBack(world, slot, undefined);
  const instance = answer?.(real, self, args, newTarget);
  return isHolder(instance) ? instance : blankInstance(world, newTarget);
}

/** A call of an instance's inherited method is also a call of its class's, where the scope has both. */
function answerFor(
  world: World,
  route: Route,
  slot: Slot,
  overlay: Overlay | undefined,
  args: unknown[],
): Answer | undefined {
  const inherited = slot.member && world.slots.inherited(route.owner, slot);
  if (!inherited) return choose(world, route, slot, overlay, args, false);
  const own = choose(world, route, slot, overlay, args, true);
  return (real, self, given, newTarget) =>
    dispatch(world, inherited, real, self, given, newTarget, undefined, own);
}

function refuseUnowned(world: World, context: Context | undefined, slot: Slot, args: unknown[]): never {
  const rivals = world.ownership.rivals(context, slot)!;
  const message = unownedCall(world, slot, args, rivals);
  // It is nobody's call, so it fails nobody's test. But a server may well swallow the error.
  for (const test of rivals) test.notes.add(message);
  world.warn(`unowned ${slot.label}`, () => message);
  throw world.failure(message);
}
