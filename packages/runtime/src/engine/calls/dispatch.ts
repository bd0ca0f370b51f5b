import { excessCall, unansweredCall } from '../messages/calls';
import { leftoverCall, unownedCall } from '../messages/ownership';
import type { Context } from '../scopes/context';
import { overlayOf } from '../scopes/ownership';
import type { Scope } from '../scopes/scope';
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
): unknown {
  const { ownership } = world;
  const context = ownership.context();
  const owner = ownership.owner(context);
  if (!owner.covers(slot) && !overlayOf(context, slot)) {
    if (ownership.isTaken(slot)) refuseUnowned(world, context, slot, args);
    if (!slot.isStub) return runOriginal(real, self, args, newTarget);
  }

  let log: CallLog | undefined;
  let index = 0;
  if (owner.finished) world.warn(`leftover ${owner.name}`, () => leftoverCall(world, owner, slot, args));
  else {
    const overflow = countCall(world, owner);
    if (overflow) raise(owner, overflow);
    log = owner.logs.get(slot);
    if (!log) owner.logs.set(slot, (log = new CallLog()));
    index = log.add(snapshot(world.realm, args), self, world.tick());
  }

  try {
    const answer = choose(world, context, owner, slot, args, log);
    let result = answer
      ? answer(real, self, args, newTarget)
      : newTarget
        ? undefined
        : giveBack(world, slot, undefined);
    if (newTarget && !isHolder(result)) result = blankInstance(world, newTarget);
    if (log) log.results[index] = result;
    if (log && newTarget) log.receivers[index] = result;
    return result;
  } catch (error) {
    if (log) log.results[index] = new Thrown(error);
    throw error;
  }
}

/** Picks what answers a call. Nothing means the automatic `undefined`. */
function choose(
  world: World,
  context: Context | undefined,
  owner: Scope,
  slot: Slot,
  args: unknown[],
  log: CallLog | undefined,
): Answer | undefined {
  const queue = findQueue(world, owner, slot, significant(slot, args));
  const overlay = overlayOf(context, slot);
  if (overlay && !(queue && queue.newest > overlay.since)) return overlay.answers.get(slot);

  const intercept = queue?.next(owner);
  if (intercept) {
    queue!.spend(owner, intercept);
    return intercept.answer;
  }
  // An error in work that is left over would land on whichever test runs now.
  if (!log) return queue ? undefined : owner.fallbackOf(slot)?.answer;
  if (queue) raise(owner, world.failure(excessCall(world, owner, queue, args)));

  const fallback = owner.fallbackOf(slot);
  // An intercept on one instance leaves its other calls to the mock of its class.
  const inherited =
    !fallback && slot.member && prototypeSlot(world, owner, slot.member.holder, slot.member.key);
  if (inherited) return (real, ...call) => runOriginal(inherited.standIn(real), ...call);
  const isMocked = fallback !== undefined || slot.isStub;
  const missed = hasIntercepts(owner, slot);
  if (missed && !fallback?.answer) log.miss(log.args.length - 1);
  if (!isMocked || (missed && !fallback?.answer && world.host.strict)) {
    raise(owner, world.failure(unansweredCall(world, owner, slot, args, isMocked)));
  }
  return fallback?.answer;
}

function findQueue(world: World, owner: Scope, slot: Slot, args: unknown[]): Queue | undefined {
  const testers = world.host.testers();
  for (let scope: Scope | undefined = owner; scope; scope = scope.parent) {
    const takeover = scope.takeovers.get(slot);
    if (!takeover) continue;
    for (const table of takeover.tables) {
      const queue = table.find(owner, args, testers);
      if (queue) return queue;
    }
  }
  return undefined;
}

function hasIntercepts(scope: Scope | undefined, slot: Slot): boolean {
  return (
    scope !== undefined &&
    (Boolean(scope.takeovers.get(slot)?.tables.length) || hasIntercepts(scope.parent, slot))
  );
}

/** The slot of the prototype's method that an instance's method hides, if the scope has taken that over too. */
export function prototypeSlot(
  world: World,
  owner: Scope,
  holder: object,
  key: string | symbol,
): Slot | undefined {
  for (let each = Object.getPrototypeOf(holder); each; each = Object.getPrototypeOf(each)) {
    const slot = world.slots.membersOf(each)?.get(key)?.slot;
    if (slot && owner.covers(slot)) return slot;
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
