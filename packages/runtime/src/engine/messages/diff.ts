import { isArray, isHolder, isPlain, type Holder } from '../values/basics';
import { isEqual } from '../values/equality';
import { isMatcher } from '../values/kinds';
import { printLines } from '../values/print';
import { comparedKeys, peek, UNSEEN } from '../values/read';
import { indent } from './layout';

const MAX_DIFF_LINES = 30;
/** How many calls or intercepts are searched for the nearest. */
const MAX_CANDIDATES = 200;

/** The printed lines of both sides. A matcher that matches is printed as the actual value, so the diff omits it. */
function sides(wanted: unknown[], actual: unknown[]): [string[], string[]] {
  let budget = 1000;
  function settle(pattern: unknown, value: unknown, depth: number): unknown {
    if (isMatcher(pattern)) return value !== UNSEEN && isEqual(pattern, value, []) ? value : pattern;
    if (depth > 8 || !isHolder(value) || !(isPlain(pattern) || isArray(pattern))) return pattern;
    const keys = isArray(pattern) && pattern.length > budget ? undefined : comparedKeys(pattern);
    if (!keys || (budget -= keys.length) < 0) return pattern;
    const settled = (isArray(pattern) ? [] : Object.create(null)) as Holder;
    for (const key of keys) {
      settled[key] = settle(
        peek(pattern, key),
        depth === 0 && Number(key) >= actual.length ? UNSEEN : peek(value, key),
        depth + 1,
      );
    }
    return settled;
  }
  return [printLines(settle(wanted, actual, 0)), printLines(actual)];
}

/** The candidate whose arguments differ least from the other side's. */
export function nearest<T>(
  candidates: readonly T[],
  pair: (candidate: T) => [wanted: unknown[], actual: unknown[]],
): T | undefined {
  let best: { candidate: T; distance: number } | undefined;
  for (const candidate of candidates.slice(0, MAX_CANDIDATES)) {
    const [wanted, actual] = sides(...pair(candidate));
    const only = (lines: string[], others: string[]): string[] => {
      const known = new Set(others);
      return lines.filter((line) => !known.has(line));
    };
    const [missing, extra] = [only(wanted, actual), only(actual, wanted)];
    // Among equally many different lines, those that start alike are nearer.
    const [a, b] = [missing.join(), extra.join()];
    let shared = 0;
    while (shared < a.length && a[shared] === b[shared]) shared++;
    const distance = missing.length + extra.length + 1 / (2 + shared);
    if (!best || distance < best.distance) best = { candidate, distance };
  }
  return best?.candidate;
}

/** The difference between two argument lists. */
export function diffArguments(wanted: unknown[], actual: unknown[]): string {
  const [a, b] = sides(wanted, actual);
  if (a.join('\n') === b.join('\n')) {
    return indent(
      'They print alike, so they differ in identity (a function, a symbol, a double) or deeper than is shown.',
    );
  }
  const { diffLinesUnified }: typeof import('jest-diff') = require('jest-diff');
  const lines = diffLinesUnified(a, b, {
    aAnnotation: 'Wanted',
    bAnnotation: 'Actual',
    expand: false,
    contextLines: 3,
  }).split('\n');
  if (lines.length > MAX_DIFF_LINES) lines.splice(MAX_DIFF_LINES, Infinity, '…');
  return indent(lines.join('\n'));
}
