import type { Answer } from '../calls/answers';
import { missingFromFake } from '../messages/calls';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import type { Reporter } from '../scopes/reporter';
import type { Fakes } from '../targets/fakes';
import { requireAccess, type Target, type TargetFunction } from '../targets/target';
import type { Targets } from '../targets/targets';
import { isArray } from '../values/basics';
import { printValue } from '../values/print';

/** One `[target, fake]` pair, with an answer for every function of the target. */
export interface Replacement {
  target: Target;
  fake: unknown;
  answers: [TargetFunction, Answer][];
}

/** What it takes to read replacements. */
export interface ReplacementNeeds {
  ownership: Ownership;
  reporter: Reporter;
  targets: Targets;
  fakes: Fakes;
}

/** Reads the list that `withDeps` and `rewire` take. A replaced function never runs, even if its fake lacks it. */
export function readReplacements(
  { ownership, reporter, targets, fakes }: ReplacementNeeds,
  verb: string,
  list: unknown,
): Replacement[] {
  if (!isArray(list) || !list.every((pair) => isArray(pair) && pair.length === 2)) {
    throw new Refusal(
      `${verb}() takes a list of pairs, like [[Repo, fakeRepo], [send, fakeSend]], but it got ${printValue(list)}.`,
    );
  }
  return (list as unknown[][]).map(([given, fake]) => {
    const target = targets.find(verb, given);
    const missing =
      ({ spy, path }: TargetFunction): Answer =>
      () => {
        const message = missingFromFake(verb, spy.label, target.label, String(path.at(-1)));
        return reporter.raise(ownership.owner(), reporter.failure(message));
      };
    const pairs = fakes.pair(verb, target, fake, true);
    requireAccess(pairs.map(([each]) => each));
    return { target, fake, answers: pairs.map(([each, answer]) => [each, answer ?? missing(each)]) };
  });
}
