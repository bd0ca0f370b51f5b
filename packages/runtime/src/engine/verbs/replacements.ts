import type { Answer } from '../calls/answers';
import type { Spy } from '../calls/spy';
import { missingFromFake } from '../messages/calls';
import { Refusal } from '../scopes/refusal';
import { NO_FAKE, readFake, type FakeNeeds, type FakeReading } from '../targets/fakes';
import { partsOf } from '../targets/parts';
import { findTarget } from '../targets/recognition';
import { functionsIn, requireAccess, type Part, type Target, type TargetFunction } from '../targets/target';
import { isArray, type Key } from '../values/basics';
import { isData } from '../values/kinds';
import { printValue } from '../values/print';

/** One `[target, fake]` pair, with an answer for every function of the target. */
export interface Pair {
  target: Target;
  fake: unknown;
  parts: Part[];
  answers: [TargetFunction, Answer][];
  /** The fake's answers inside the target's clients, and its data. */
  reading: FakeReading;
  /** The answer for a function that the fake lacks. */
  missing(spy: Spy, name: Key): Answer;
}

/**
 * Reads the list that `withDeps` and `rewire` take. A replaced function never runs, even if its fake lacks it.
 * The narrowest targets come last, so that a function wins over its module in whichever order they are listed.
 */
export function readReplacements(needs: FakeNeeds, verb: string, list: unknown): Pair[] {
  if (!isArray(list) || !list.every((pair) => isArray(pair) && pair.length === 2)) {
    throw new Refusal(
      `${verb}() takes a list of pairs, like [[Repo, fakeRepo], [send, fakeSend]], but it got ${printValue(list)}.`,
    );
  }
  const breadth = ({ target, parts }: Pair): number => parts.length + (target.isModule ? 0.5 : 0);
  return (list as unknown[][])
    .map(([given, fake]) => readPair(needs, verb, given, fake))
    .sort((a, b) => breadth(b) - breadth(a));
}

function readPair(needs: FakeNeeds, verb: string, given: unknown, fake: unknown): Pair {
  const { ownership, messenger } = needs;
  const target = findTarget(needs, verb, given);
  const missing: Pair['missing'] = (spy, name) => () => {
    const message = missingFromFake(verb, spy.label, target.label, String(name));
    return messenger.raise(ownership.owner(), messenger.failure(message));
  };
  // `rewire` hands its subject a list or a map as it is.
  if (verb === 'rewire' && isData(target.value)) {
    return { target, fake, parts: [], answers: [], reading: NO_FAKE, missing };
  }
  const parts = partsOf(needs, verb, target);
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
