import type { CallCounts } from '../../types';
import type { CallQuery } from '../calls/call-query';
import { loggedCallFacts } from '../calls/facts';
import { wrongCount } from '../messages/checks';
import { count, paragraphs, times } from '../messages/layout';
import { calledInSetUp } from '../messages/loading';
import { copyLiterals } from '../values/copies';
import { printValue } from '../values/print';
import { problemWithCount } from './call-spec';
import type { VerbNeeds } from './verb-needs';

/** The ways to end a check. They are fields, so that a test may take one off the object. */
export class Counts implements CallCounts {
  readonly #needs: VerbNeeds;
  readonly #query: CallQuery;
  readonly #close: () => void;
  readonly #ofSetUp: (() => CallQuery) | undefined;

  /**
   * `close` notes that the check has its count. `ofSetUp` gives the same calls in set-up, unless `query` is
   * for those.
   */
  constructor(needs: VerbNeeds, query: CallQuery, close: () => void, ofSetUp?: () => CallQuery) {
    this.#needs = needs;
    this.#query = query;
    this.#close = close;
    this.#ofSetUp = ofSetUp;
  }

  /** See `CallCounts`. */
  get count(): number {
    return this.#finish().length;
  }

  /** See `CallCounts`. */
  get calls(): unknown[][] {
    return this.#query.argumentLists(this.#needs.realm, this.#finish(), copyLiterals);
  }

  never = (...extra: unknown[]): void => this.#fixed('never', 0, extra);
  once = (...extra: unknown[]): void => this.#fixed('once', 1, extra);
  twice = (...extra: unknown[]): void => this.#fixed('twice', 2, extra);
  times = (n: number): void => this.#exactly('times', n);
  atLeast = (n: number): void => this.#check('atLeast', [n], n, Infinity, () => `at least ${times(n)}`);
  moreThan = (n: number): void =>
    this.#check('moreThan', [n], n + 1, Infinity, () => `more than ${times(n)}`);
  atMost = (n: number): void => this.#check('atMost', [n], 0, n, () => `at most ${times(n)}`);
  lessThan = (n: number): void =>
    this.#check('lessThan', [n], 0, n - 1, () => `fewer than ${count(n, 'time')}`);
  between = (low: number, high: number): void =>
    this.#check('between', [low, high], low, high, () => `between ${low} and ${high} times`);

  #finish(): number[] {
    this.#close();
    return this.#query.matches();
  }

  #fixed(method: string, n: number, extra: unknown[]): void {
    if (extra.length === 0) return this.#exactly(method, n);
    this.#close();
    throw this.#needs.messenger.misuse(
      `.${method}() takes no arguments.\n\nTo match a call's arguments, write wasCalled(fn, [arguments]).${method}().`,
    );
  }

  #exactly(method: string, n: number): void {
    this.#check(method, [n], n, n, () => (n === 0 ? 'never' : times(n)));
  }

  #check(method: string, bounds: unknown[], low: number, high: number, wanted: () => string): void {
    const { messenger, countAssertion } = this.#needs;
    const { spy, pattern } = this.#query;
    const matches = this.#finish();
    // Where no call could match the pattern, finding none would prove nothing.
    const findsNone = pattern && matches.length === 0 && low === 0;
    const problem =
      problemWithBounds(method, bounds) ?? (findsNone && problemWithCount(spy, pattern, 'check'));
    if (problem) throw messenger.misuse(problem);
    countAssertion(this.#needs.ownership.owner());
    if (matches.length < low || matches.length > high) throw this.#failure(matches, low, high, wanted());
  }

  #failure(matches: number[], low: number, high: number, wanted: string): Error {
    const { messenger } = this.#needs;
    const query = this.#query;
    const matching = matches
      .slice(0, 10)
      .map((call) => loggedCallFacts(messenger, query.spy, query.log, call));
    const facts = { ...query.facts(messenger), inSetUp: !this.#ofSetUp };
    const earlier = this.#ofSetUp?.().matches().length ?? 0;
    const hint = earlier > 0 && earlier >= low && earlier <= high && calledInSetUp(earlier);
    return messenger.failure(paragraphs(wrongCount(facts, wanted, matching, matches.length > high), hint));
  }
}

function problemWithBounds(method: string, bounds: unknown[]): string | undefined {
  const bad = bounds.findIndex((bound) => !Number.isInteger(bound) || (bound as number) < 0);
  if (bad >= 0) {
    return `.${method}() needs ${bounds.length > 1 ? 'two whole numbers' : 'a whole number'}, 0 or more, but it got ${printValue(bounds[bad])}.`;
  }
  const [low, high = Infinity] = bounds as number[];
  return low > high ? `.between(${low}, ${high}) can never hold. Give the lower bound first.` : undefined;
}
