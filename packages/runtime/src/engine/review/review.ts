import type { Tester } from '@jest/expect-utils';
import { CallQuery } from '../calls/call-query';
import { interceptFacts } from '../calls/facts';
import type { Intercept } from '../calls/queue';
import { unfinishedCheck, unmetExpectation, unusedInStrictMode } from '../messages/checks';
import type { SearchFacts } from '../messages/facts';
import { failedOnWarnings, swallowed } from '../messages/notes';
import type { Scope } from '../scopes/scope';
import { isHolder } from '../values/basics';
import { peek } from '../values/read';
import { interceptsFor, isUnmet, notesOn, unusedIn, type NoteNeeds } from './notes';

/** How many failures of one kind a test reports. */
const MAX_FAILURES = 3;

/** What it takes to review a scope that has ended. */
export interface ReviewNeeds extends NoteNeeds {
  failOnWarnings: boolean;
  testers(): Tester[];
}

/** What Syringe adds to a test's own errors. */
export interface Findings {
  /** The likely causes of those errors, which come first. */
  before: Error[];
  /** The failures that the test could not see for itself, and notes. */
  after: Error[];
}

/** What went wrong in a block outside any test: errors that Syringe threw there, unmet and unfinished checks. */
export function reviewBlock(needs: ReviewNeeds, block: Scope): Error[] {
  const { messenger, mocks, logs } = needs;
  // No test comes after an `afterAll`, so what that expects must be met there.
  const expected = mocks.madeIn(block).filter(({ stage }) => stage === 'afterAll');
  const findings = [
    ...messenger.takeRaised(block),
    ...unmetFailures(needs, block, expected),
    ...unfinishedChecks(needs, block),
    ...(block.kind === 'file' ? forbiddenWarnings(needs) : []),
  ];
  logs.find(block)?.clearAll();
  return findings;
}

/** What to add to a test that has ended with `errors` so far. */
export function reviewTest(needs: ReviewNeeds, test: Scope, errors: unknown[]): Findings {
  const { messenger, logs, missed } = needs;
  const caught = messenger.takeRaised(test).filter((error) => !isAmong(errors, error));
  const hasFailed = errors.length + caught.length > 0;
  // A test that failed may have stopped early, so what it left undone is a clue and not a second failure.
  const after = hasFailed
    ? [...caught.map(markSwallowed), ...notesOn(needs, test, errors)]
    : failuresOf(needs, test);
  missed.warnAfter(test);
  // Drop only the calls. The mocks stay, to answer work that is left over.
  logs.find(test)?.clearAll();
  return { before: hasFailed || after.length > 0 ? messenger.causesOf(test) : [], after };
}

/** The failures of those intercepts that have had too few of a scope's calls. */
export function unmetFailures(
  needs: ReviewNeeds,
  scope: Scope,
  intercepts: Intercept[],
  moment = 'the test ended',
): Error[] {
  const unmet = intercepts.filter((each) => isUnmet(scope, each));
  return fail(needs, unmet, (each) =>
    unmetExpectation(interceptFacts(needs.messenger, scope, [each])[0], search(needs, scope, each), moment),
  );
}

function failuresOf(needs: ReviewNeeds, test: Scope): Error[] {
  const { mocks, checks, strict } = needs;
  const unused = (strict ? unusedIn(mocks, test) : []).filter(
    (each) =>
      each.stage !== 'beforeEach' && !checks.hasChecked(test, each) && !checks.hasChecked(test, each.spy),
  );
  return [
    ...unmetFailures(needs, test, interceptsFor(mocks, test)),
    ...unfinishedChecks(needs, test),
    ...fail(needs, unused, (each) => unusedInStrictMode(search(needs, test, each))),
  ];
}

function fail(
  { messenger }: ReviewNeeds,
  intercepts: Intercept[],
  message: (intercept: Intercept) => string,
): Error[] {
  return intercepts.slice(0, MAX_FAILURES).map((each) => messenger.failure(message(each), each.place));
}

function unfinishedChecks({ messenger, checks }: ReviewNeeds, scope: Scope): Error[] {
  const unfinished = checks.takeUnfinished(scope).slice(0, MAX_FAILURES);
  return unfinished.map(({ label, place }) => messenger.failure(unfinishedCheck(label), place));
}

/** These fail the file and not a test, since a warning may come while modules load or after its test has ended. */
function forbiddenWarnings({ messenger, failOnWarnings }: ReviewNeeds): Error[] {
  return failOnWarnings && messenger.warnings.length > 0
    ? [messenger.failure(failedOnWarnings(messenger.warnings))]
    : [];
}

function search(
  { messenger, logs, testers }: ReviewNeeds,
  scope: Scope,
  { spy, queue }: Intercept,
): SearchFacts {
  return new CallQuery(spy, logs.of(scope).logOf(spy), queue.pattern, testers()).facts(messenger);
}

/** Whether an error is reported already, itself or as the same error from a retry. */
function isAmong(errors: unknown[], error: Error): boolean {
  return errors.some((each) => each === error || (isHolder(each) && peek(each, 'message') === error.message));
}

function markSwallowed(error: Error): Error {
  const message = swallowed(error.message);
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
  return error;
}
