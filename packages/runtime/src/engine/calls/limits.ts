import { getHeapStatistics } from 'node:v8';
import { tooManyCalls } from '../messages/calls';
import type { Scope } from '../scopes/scope';
import type { World } from '../world';

/** How many calls pass between two looks at the heap. */
const HEAP_INTERVAL = 256;
const FULL = 0.75;
const GROWTH = 0.25;

const lowestHeap = new WeakMap<Scope, number>();

/** Counts a call. Gives the error to throw if its scope has recorded all that it may. */
export function countCall(world: World, owner: Scope): Error | undefined {
  if (owner.overflow) return owner.overflow;
  const count = ++owner.callCount;
  const byCount = count > world.host.maxCalls;
  if (!byCount && (count % HEAP_INTERVAL !== 0 || !fillsHeap(owner))) return undefined;
  return (owner.overflow = world.failure(tooManyCalls(owner, count - 1, byCount)));
}

/** Big arguments fill the heap long before the count is reached, and a crash would take the whole file. */
function fillsHeap(owner: Scope): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  const lowest = Math.min(used, lowestHeap.get(owner) ?? used);
  lowestHeap.set(owner, lowest);
  return used > limit * FULL && used - lowest > limit * GROWTH;
}
