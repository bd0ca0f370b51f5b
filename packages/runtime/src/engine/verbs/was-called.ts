import type { Tester } from '@jest/expect-utils';
import type { CallCheck, CallCounts } from '../../types';
import { CallQuery } from '../calls/call-query';
import { loggedCallFacts } from '../calls/evidence';
import type { SetUpCalls } from '../calls/set-up-calls';
import { wrongCount } from '../messages/checks';
import { count, paragraphs, times } from '../messages/layout';
import { calledInSetUp, notRecordedInSetUp } from '../messages/loading';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import type { Reporter } from '../scopes/reporter';
import type { Targets } from '../targets/targets';
import { copyLiterals } from '../values/copies';
import { printValue } from '../values/print';
import type { Realm } from '../values/realm';
import { problemWithCount, readFunction, readPattern } from './call-spec';
import type { Checks } from './checks';
import { Handle } from './handle';

interface Needs {
  realm: Realm;
  reporter: Reporter;
  targets: Targets;
  checks: Checks;
  ownership: Ownership;
  setUpCalls: SetUpCalls;
  testers(): Tester[];
  countAssertion(): void;
}

/** Finds the calls that match, for a count to be asserted on them. */
export function wasCalled(needs: Needs, ...args: unknown[]): CallCheck {
  const { ownership, reporter, checks, setUpCalls, testers } = needs;
  const query = readQuery(needs, args);
  const { spy, pattern } = query;
  const scope = ownership.owner();
  const close = checks.open(spy.label);
  const ofSetUp = (): CallQuery => new CallQuery(spy, setUpCalls.logOf(scope, spy), pattern, testers());

  function inSetUp(): CallCounts {
    const found = ofSetUp();
    if (found.matches().length > 0 || setUpCalls.isWhole(scope, spy)) return counts(needs, found, close);
    close();
    throw reporter.misuse(notRecordedInSetUp(spy.label));
  }
  return Object.assign(counts(needs, query, close, ofSetUp), { inSetUp });
}

/** The ways to end a check. `ofSetUp` gives the same calls in set-up, unless `query` is for those. */
function counts(needs: Needs, query: CallQuery, close: () => void, ofSetUp?: () => CallQuery): CallCounts {
  const { realm, reporter, countAssertion } = needs;
  const finish = (): number[] => (close(), query.matches());

  function check(method: string, bounds: unknown[], [low, high]: number[], wanted: () => string): void {
    const matches = finish();
    const problem = problemWithBounds(method, bounds);
    if (problem) throw reporter.misuse(problem);
    // No call could match such a pattern, so finding none would prove nothing.
    const impossible =
      matches.length === 0 &&
      low === 0 &&
      query.pattern &&
      problemWithCount(query.spy, query.pattern, 'check');
    if (impossible) throw reporter.misuse(impossible);
    countAssertion();
    if (matches.length >= low && matches.length <= high) return;
    const matching = matches
      .slice(0, 10)
      .map((call) => loggedCallFacts(reporter, query.spy, query.log, call));
    const facts = { ...query.facts(reporter), inSetUp: !ofSetUp };
    const earlier = ofSetUp?.().matches().length ?? 0;
    const hint = earlier > 0 && earlier >= low && earlier <= high && calledInSetUp(earlier);
    throw reporter.failure(paragraphs(wrongCount(facts, wanted(), matching, matches.length > high), hint));
  }
  const exactly = (method: string, n: number): void =>
    check(method, [n], [n, n], () => (n === 0 ? 'never' : times(n)));

  const fixed =
    (method: string, n: number) =>
    (...extra: unknown[]): void => {
      if (extra.length === 0) return exactly(method, n);
      close();
      throw reporter.misuse(
        `.${method}() takes no arguments.\n\nTo match a call's arguments, write wasCalled(fn, [arguments]).${method}().`,
      );
    };

  return {
    get count() {
      return finish().length;
    },
    get calls() {
      return query.argumentLists(realm, finish(), copyLiterals);
    },
    never: fixed('never', 0),
    once: fixed('once', 1),
    twice: fixed('twice', 2),
    times: (n) => exactly('times', n),
    atLeast: (n) => check('atLeast', [n], [n, Infinity], () => `at least ${times(n)}`),
    moreThan: (n) => check('moreThan', [n], [n + 1, Infinity], () => `more than ${times(n)}`),
    atMost: (n) => check('atMost', [n], [0, n], () => `at most ${times(n)}`),
    lessThan: (n) => check('lessThan', [n], [0, n - 1], () => `fewer than ${count(n, 'time')}`),
    between: (low, high) =>
      check('between', [low, high], [low, high], () => `between ${low} and ${high} times`),
  };
}

function problemWithBounds(method: string, bounds: unknown[]): string | undefined {
  const bad = bounds.findIndex((bound) => !Number.isInteger(bound) || (bound as number) < 0);
  if (bad >= 0) {
    return `.${method}() needs ${bounds.length > 1 ? 'two whole numbers' : 'a whole number'}, 0 or more, but it got ${printValue(bounds[bad])}.`;
  }
  const [low, high = Infinity] = bounds as number[];
  return low > high ? `.between(${low}, ${high}) can never hold. Give the lower bound first.` : undefined;
}

function readQuery({ targets, checks }: Needs, args: unknown[]): CallQuery {
  const ofHandle = Handle.query(checks, 'wasCalled', args[0]);
  if (ofHandle && args.length === 1) return ofHandle;
  if (ofHandle) {
    throw new Refusal(
      'A handle already stands for its function and its arguments, so wasCalled(handle) takes nothing more.\n\n' +
        'To ask about other arguments, write wasCalled(target, name, args).',
    );
  }
  const { found, rest } = readFunction(targets, 'wasCalled', args);
  if (rest.length > 1) {
    throw new Refusal(
      `wasCalled() takes the arguments to match as one array, but it got ${rest.length} values after the function.`,
    );
  }
  return checks.query('wasCalled', found.spy, readPattern(found.spy, rest[0]));
}
