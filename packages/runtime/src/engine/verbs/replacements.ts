import type { Answer } from '../calls/answers';
import type { Spy } from '../calls/spy';
import { missingFromFake } from '../messages/calls';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import type { Reporter } from '../scopes/reporter';
import { readFake, type FakeNeeds, type FakeReading } from '../targets/fakes';
import { functionsIn, requireAccess, type Part, type Target, type TargetFunction } from '../targets/target';
import { isArray, type Key } from '../values/basics';
import { isData } from '../values/kinds';
import { printValue } from '../values/print';

/** One `[target, fake]` pair, with an answer for every function of the target. */
export interface Replacement {
  target: Target;
  fake: unknown;
  parts: Part[];
  answers: [TargetFunction, Answer][];
  /** The fake's answers inside the target's clients, and its data. */
  reading: FakeReading;
  /** The answer for a function that the fake lacks. */
  missing(spy: Spy, name: Key): Answer;
}

/** What it takes to read replacements. */
export interface ReplacementNeeds extends FakeNeeds {
  ownership: Ownership;
  reporter: Reporter;
}

/**
 * Reads the list that `withDeps` and `rewire` take. A replaced function never runs, even if its fake lacks it.
 * The narrowest targets come last, so that a function wins over its module in whichever order they are listed.
 */
export function readReplacements(needs: ReplacementNeeds, verb: string, list: unknown): Replacement[] {
  if (!isArray(list) || !list.every((pair) => isArray(pair) && pair.length === 2)) {
    throw new Refusal(
      `${verb}() takes a list of pairs, like [[Repo, fakeRepo], [send, fakeSend]], but it got ${printValue(list)}.`,
    );
  }
  const breadth = ({ target, parts }: Replacement): number => parts.length + (target.isModule ? 0.5 : 0);
  return (list as unknown[][])
    .map(([given, fake]) => readPair(needs, verb, given, fake))
    .sort((a, b) => breadth(b) - breadth(a));
}

function readPair(needs: ReplacementNeeds, verb: string, given: unknown, fake: unknown): Replacement {
  const { ownership, reporter, targets } = needs;
  const target = targets.find(verb, given);
  const missing: Replacement['missing'] = (spy, name) => () => {
    const message = missingFromFake(verb, spy.label, target.label, String(name));
    return reporter.raise(ownership.owner(), reporter.failure(message));
  };
  // `rewire` hands its subject a list or a map as it is.
  if (verb === 'rewire' && isData(target.value)) {
    return { target, fake, parts: [], answers: [], reading: { answers: new Map(), values: [] }, missing };
  }
  const parts = targets.parts(verb, target);
  const reading = readFake(needs, { verb, verify: true, valuesAnswer: true }, target, fake);
  requireAccess(parts);
  const answerFor = ({ spy, path }: TargetFunction): Answer =>
    reading.answers.get(spy)?.[1] ?? missing(spy, path.at(-1)!);
  return {
    target,
    fake,
    parts,
    reading,
    missing,
    answers: functionsIn(parts).map((each) => [each, answerFor(each)]),
  };
}
