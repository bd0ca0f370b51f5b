import type { Scope } from '../scopes/scope';
import type { Slot } from '../targets/slots';
import { Target } from '../targets/target';
import { isArray } from '../values';
import type { World } from '../world';

/** Drops the current scope's intercepts and calls for some or all of a target's functions. */
export function clear(world: World, given: unknown, names: unknown): void {
  const scope = world.ownership.scopeFor('clear');
  const target = new Target(world, 'clear', given);
  const entries =
    names === undefined
      ? target.entries()
      : (isArray(names) ? names : [names]).map((name) => target.named(name));
  for (const { slot } of entries) forget(world, scope, slot);
}

/** The function stays taken over: clearing never lets the real one run. */
export function forget(world: World, scope: Scope, slot: Slot): void {
  const takeover = scope.takeovers.get(slot);
  if (takeover) takeover.tables = [];
  scope.dropCalls(slot, world.tick());
}
