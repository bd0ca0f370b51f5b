import { Pattern } from '../calls/pattern';
import type { Spy } from '../calls/spy';
import { count } from '../messages/layout';
import { Refusal } from '../scopes/refusal';
import { functionItself, functionNamed } from '../targets/functions';
import { findTarget } from '../targets/recognition';
import type { Target, TargetFunction, TargetNeeds } from '../targets/target';
import { isArray } from '../values/basics';
import { copyLiterals } from '../values/copies';
import { printValue } from '../values/print';
import { nameOf } from '../values/read';

/** Reads `(target, name, …rest)` or `(fn, …rest)`. */
export function readFunction(
  needs: TargetNeeds,
  verb: string,
  args: unknown[],
): { target: Target; found: TargetFunction; rest: unknown[] } {
  const [given, name] = args;
  const target = findTarget(needs, verb, given);
  return typeof name === 'string' || typeof name === 'symbol'
    ? { target, found: functionNamed(needs, verb, target, name), rest: args.slice(2) }
    : { target, found: functionItself(needs, verb, target), rest: args.slice(1) };
}

/** Reads the arguments to match. Left out, any arguments match, and there is no pattern. */
export function readPattern(
  spy: Spy,
  args: unknown,
  isUncalledMatcher: (value: unknown) => boolean,
): Pattern | undefined {
  if (args === undefined) return undefined;
  if (args !== null && !isArray(args)) {
    throw new Refusal(
      `The arguments to match for ${spy.label} must be an array, but they are ${printValue(args)}.\n\n` +
        `For one argument, write [${printValue(args)}]. To match any arguments, leave the array out.`,
    );
  }
  const pattern = new Pattern(copyLiterals(spy.isComponent ? (args ?? []).slice(0, 1) : [...(args ?? [])]));
  const uncalled = pattern.functions.find(isUncalledMatcher);
  if (!uncalled) return pattern;
  throw new Refusal(
    `The arguments to match for ${spy.label} have the function ${nameOf(uncalled)}, which only makes a matcher.\n\n` +
      'Call it, as in expect.anything() or expect.any(String).',
  );
}

/** Says why no proper call of the function could match a pattern, if none could. */
export function problemWithCount(
  spy: Spy,
  { args }: Pattern,
  user: 'intercept' | 'check',
): string | undefined {
  // A trailing `undefined` is an argument that any function can take.
  const given = args.findLastIndex((value) => value !== undefined) + 1;
  const [min, max] = [spy.minArguments(), spy.maxArguments(given)];
  if (args.length >= min && given <= max) return undefined;
  return (
    `${spy.label} takes ${given > max ? `at most ${count(max, 'argument')}` : `at least ${count(min, 'argument')}`}, ` +
    `but the ${user} lists ${args.length}.\n\n` +
    'List one for each position, with any() where the value does not matter. To match any arguments, leave the array out.'
  );
}
