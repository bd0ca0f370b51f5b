import { runOriginal } from '../calls/actions';
import type { Answer } from '../calls/queue';
import { noInternalCalls, nothingToMock } from '../messages/targets';
import { pairWithFake, refuseConstants } from '../targets/fakes';
import { doubles } from '../targets/stand-in-registry';
import { Target, type Entry } from '../targets/target';
import type { World } from '../world';
import { readOptions } from './options';
import { reach } from './reach';

/** Takes over all of a target's functions in the current scope. */
export function mock(world: World, given: unknown, rawOptions: unknown): void {
  const scope = world.ownership.scopeToSetUp('mock');
  const target = new Target(world, 'mock', given);
  const options = readOptions(world, 'mock', rawOptions, ['noAutoMock', 'internalCalls'], ['with']);
  if (target.value === (world.host.global as object)) {
    throw world.misuse(
      "mock(globalThis) would take over Jest's own globals.\n\nName the one you mean: intercept(globalThis, 'fetch', action).",
    );
  }
  const pairs: [Entry, Answer | undefined][] =
    'with' in options
      ? pairWithFake(world, target, options.with, false)
      : target.entries().map((entry) => [entry, undefined]);
  refuseConstants(world, target, options.with);
  const entries = pairs.map(([entry]) => entry);
  if (entries.length === 0 && !doubles.has(target.value)) throw world.misuse(nothingToMock(target.label));

  const internalCalls = options.internalCalls === true;
  const isCompiled = ({ slot }: Entry): boolean => world.modules.compiled.has(slot.origin?.file ?? '');
  if (internalCalls && entries.some(({ slot }) => slot.origin) && !entries.some(isCompiled)) {
    throw world.misuse(noInternalCalls(target.label));
  }

  // Nothing above has changed anything, so a refused call leaves no half of a mock behind.
  for (const [{ slot }, answer] of pairs) {
    const takeover = scope.takeOver(slot);
    if (takeover.fallback || slot.isStub) takeover.tables = [];
    const otherwise = options.noAutoMock && !slot.isStub ? runOriginal : undefined;
    takeover.fallback = { answer: answer ?? otherwise, internalCalls };
    slot.hasInternalCalls ||= internalCalls;
    scope.dropCalls(slot, world.tick());
  }
  reach(world, scope, target, entries);
}
