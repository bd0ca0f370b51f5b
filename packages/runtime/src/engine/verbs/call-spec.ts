import { Pattern, significant } from '../calls/pattern';
import { snapshot } from '../calls/snapshot';
import { count } from '../messages/layout';
import { printValue } from '../messages/print';
import { argumentRange } from '../targets/parameters';
import type { Slot } from '../targets/slots';
import { Target, type Entry } from '../targets/target';
import { isArray } from '../values';
import type { World } from '../world';

/** Reads `(target, name, …rest)` or `(fn, …rest)`. */
export function readFunction(
  world: World,
  verb: string,
  args: unknown[],
): { target: Target; entry: Entry; rest: unknown[] } {
  const [given, name] = args;
  const target = new Target(world, verb, given);
  const isNamed = typeof name === 'string' || typeof name === 'symbol';
  return { target, entry: isNamed ? target.named(name) : target.itself(), rest: args.slice(isNamed ? 2 : 1) };
}

/** Reads the arguments to match. Left out, any arguments match, and there is no pattern. */
export function readPattern(world: World, slot: Slot, args: unknown): Pattern | undefined {
  if (args === undefined) return undefined;
  if (args !== null && !isArray(args)) {
    throw world.misuse(
      `The arguments to match for ${slot.label} must be an array, but they are ${printValue(args)}.\n\n` +
        `For one argument, write [${printValue(args)}]. To match any arguments, leave the array out.`,
    );
  }
  return new Pattern(snapshot(world.realm, significant(slot, [...(args ?? [])])));
}

/** Refuses a pattern that no proper call of the function could match. */
export function checkArgumentCount(world: World, slot: Slot, { args }: Pattern): void {
  // A trailing `undefined` is an argument that any function can take.
  const given = args.findLastIndex((value) => value !== undefined) + 1;
  const { min, max } = argumentRange(slot, given);
  if (args.length >= min && given <= max) return;
  throw world.misuse(
    `${slot.label} takes ${given > max ? `at most ${count(max, 'argument')}` : `at least ${count(min, 'argument')}`}, ` +
      `but the intercept lists ${args.length}.\n\n` +
      'List one for each position, with any() where the value does not matter. To match any arguments, leave the array out.',
  );
}
