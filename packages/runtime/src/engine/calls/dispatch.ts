import { excessCall, unansweredCall } from '../messages/calls';
import { leftoverCall, unownedCall } from '../messages/ownership';
import type { Location } from '../messages/place';
import type { Context, Overlay } from '../scopes/context';
import { overlayOf } from '../scopes/ownership';
import type { Route, Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import { isHolder, type Fn } from '../values';
import type { World } from '../world';
import { blankInstance, giveBack, runOriginal } from './actions';
import { CallLog, Thrown } from './call-log';
import { countCall } from './limits';
import { significant } from './pattern';
import type { Answer, Queue } from './queue';
import { snapshot } from './snapshot';

/** How many of the errors thrown inside one test's code are reported. */
const MAX_RAISED = 3;

/** Throws an error inside the code under test, and sees to it that the test fails even if that code catches it. */
export function raise(owner: Scope, error: Error): never {
  if (!owner.finished && owner.raised.length < MAX_RAISED && !owner.raised.includes(error))
    owner.raised.push(error);
  throw error;
}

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
    return perform(
      world,
      slot,
      chosen ?? answerFor(world, route, slot, overlay, args),
      real,
      self,
      args,
      newTarget,
    );
  }

  const overflow = countCall(world, owner);
  if (overflow) raise(owner, overflow);
  if (!route.log) owner.logs.set(slot, (route.log = new CallLog()));
  route.log.add(snapshot(world.realm, args), self, world.tick(), location);
  const { page, offset } = route.log;
  try {
    const result = perform(
      world,
      slot,
      chosen ?? answerFor(world, route, slot, overlay, args),
      real,
      self,
      args,
      newTarget,
    );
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
  const inherited = slot.member && prototypeSlot(world, route.owner, slot);
  if (!inherited) return choose(world, route, slot, overlay, args, false);
  const own = choose(world, route, slot, overlay, args, true);
  return (real, self, given, newTarget) =>
    dispatch(world, inherited, real, self, given, newTarget, undefined, own);
}

/** Picks what answers a call. Nothing means the automatic `undefined`. */
function choose(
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
  for (let index = 0; !queue && index < tables.length; index++)
    queue = tables[index].find(owner, wanted, testers);
  if (overlay && !(queue && queue.newest > overlay.since)) return overlay.answers.get(slot);
  if (!inherits) return queue?.take(owner)?.answer ?? fallBack(world, route, slot, queue, args);
  // An intercept on one instance leaves its other calls to the mock of its class.
  if (!queue && !owner.fallbackOf(slot)) return undefined;
  return (
    queue?.take(owner)?.answer ??
    fallBack(world, route, slot, queue, args) ??
    (() => giveBack(world, slot, undefined))
  );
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
  if (queue) raise(owner, world.failure(excessCall(world, owner, queue, args)));

  const isMocked = fallback !== undefined || slot.isStub;
  const missed = tables.length > 0 && !fallback?.answer;
  if (missed) log!.miss();
  if (!isMocked || (missed && world.host.strict)) {
    raise(owner, world.failure(unansweredCall(world, owner, slot, args, isMocked)));
  }
  return fallback?.answer;
}

/** The slot of the prototype's method that an instance's method hides, if the scope has taken that over too. */
export function prototypeSlot(world: World, owner: Scope, { member, real }: Slot): Slot | undefined {
  for (let each = member && Object.getPrototypeOf(member.holder); each; each = Object.getPrototypeOf(each)) {
    const slot = world.slots.membersOf(each)?.get(member!.key)?.slot;
    if (slot?.real === real && owner.covers(slot)) return slot;
  }
  return undefined;
}

function refuseUnowned(world: World, context: Context | undefined, slot: Slot, args: unknown[]): never {
  const rivals = world.ownership.rivals(context, slot)!;
  const message = unownedCall(world, slot, args, rivals);
  // It is nobody's call, so it fails nobody's test. But a server may well swallow the error.
  for (const test of rivals) test.notes.add(message);
  world.warn(`unowned ${slot.label}`, () => message);
  throw world.failure(message);
}
