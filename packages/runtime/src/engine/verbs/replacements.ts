import type { Answer } from '../calls/queue';
import { printValue } from '../messages/print';
import { pairWithFake } from '../targets/fakes';
import { Target, type Entry } from '../targets/target';
import { isArray } from '../values';
import type { World } from '../world';

/** One `[target, fake]` pair, with an answer for every function of the target. */
export interface Replacement {
  target: Target;
  fake: unknown;
  answers: [Entry, Answer][];
}

/** Reads the list that `withDeps` and `rewire` take. A replaced function never runs, even if its fake lacks it. */
export function readReplacements(world: World, verb: string, list: unknown): Replacement[] {
  if (!isArray(list) || !list.every((pair) => isArray(pair) && pair.length === 2)) {
    throw world.misuse(
      `${verb}() takes a list of pairs, like [[Repo, fakeRepo], [send, fakeSend]], but it got ${printValue(list)}.`,
    );
  }
  return (list as unknown[][]).map(([given, fake]) => {
    const target = new Target(world, verb, given);
    const answers = pairWithFake(world, target, fake, true).map(([entry, answer]): [Entry, Answer] => {
      const missing: Answer = () =>
        world.ownership
          .owner()
          .raise(
            world.failure(
              `${entry.slot.label} was called, but the fake that ${verb}() has for ${target.label} lacks it.\n\n` +
                `Add "${String(entry.path.at(-1))}" to the fake.`,
            ),
          );
      return [entry, answer ?? missing];
    });
    return { target, fake, answers };
  });
}
