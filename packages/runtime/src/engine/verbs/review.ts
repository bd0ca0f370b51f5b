import type { Tester } from '@jest/expect-utils';
import { CallQuery } from '../calls/call-query';
import { interceptFacts, loggedCallFacts } from '../calls/evidence';
import type { Mocks } from '../calls/mocks';
import type { Intercept } from '../calls/queue';
import type { Recordings } from '../calls/recording';
import type { Spy } from '../calls/spy';
import { unfinishedCheck, unmetExpectation, unusedInStrictMode } from '../messages/checks';
import type { SearchFacts } from '../messages/facts';
import { notesOnFailure, swallowed } from '../messages/notes';
import type { Reporter } from '../scopes/reporter';
import type { Scope } from '../scopes/scope';
import { isHolder } from '../values/basics';
import { peek } from '../values/read';
import type { Checks } from './checks';
import type { ImportWarnings } from './import-warnings';
import type { Installer } from './installer';
import type { UnreachedMocks } from './unreached-mocks';

/** How many failures of one kind a test reports. */
const MAX_FAILURES = 3;

/** What Syringe has to add when a scope ends: failures that it could not see for itself, and notes. */
export class Review {
  constructor(
    private readonly reporter: Reporter,
    private readonly mocks: Mocks,
    private readonly recordings: Recordings,
    private readonly checks: Checks,
    private readonly installer: Installer,
    private readonly importWarnings: ImportWarnings,
    private readonly unreached: UnreachedMocks,
    private readonly testers: () => Tester[],
    private readonly strict: boolean,
  ) {}

  /** What went wrong in a block outside any test: errors that Syringe threw there, unmet and unfinished checks. */
  ofBlock(block: Scope): Error[] {
    // No test comes after an `afterAll`, so what that expects must be met there.
    const unmet = this.mocks
      .madeIn(block)
      .filter((each) => each.stage === 'afterAll' && isUnmet(block, each));
    const findings = [
      ...this.reporter.takeRaised(block),
      ...this.unmetFailures(block, unmet),
      ...this.unfinishedChecks(block),
    ];
    this.recordings.find(block)?.clearAll();
    return findings;
  }

  /** The failures of intercepts that had to get all their calls while the file loaded. */
  ofLoading(file: Scope, intercepts: Intercept[]): Error[] {
    return this.unmetFailures(
      file,
      intercepts.filter((each) => isUnmet(file, each)),
      'the file had loaded',
    );
  }

  /** What to add to a test that has ended with `errors` so far. */
  ofTest(test: Scope, errors: unknown[]): Error[] {
    const caught = this.reporter.takeRaised(test).filter((error) => !isAmong(errors, error));
    const hasFailed = errors.length + caught.length > 0;
    // A test that failed may have stopped early, so what it left undone is a clue and not a second failure.
    const findings = hasFailed ? [...caught.map(markSwallowed), ...this.notes(test)] : this.failures(test);
    this.unreached.warn(test, this.mocks.spiesOf(test));
    for (const each of this.installer.takeUnread(test)) this.unreached.warnOfUnread(each);
    // Drop only the calls. The mocks stay, to answer work that is left over.
    this.recordings.find(test)?.clearAll();
    return findings;
  }

  private failures(test: Scope): Error[] {
    const unused = this.strict ? this.unusedInBody(test) : [];
    return [
      ...this.unmetFailures(test, this.unmet(test)),
      ...this.unfinishedChecks(test),
      ...this.fail(unused, (each) => unusedInStrictMode(this.search(test, each))),
    ];
  }

  private unmetFailures(scope: Scope, unmet: Intercept[], moment = 'the test ended'): Error[] {
    return this.fail(unmet, (each) =>
      unmetExpectation(interceptFacts(this.reporter, scope, [each])[0], this.search(scope, each), moment),
    );
  }

  private fail(intercepts: Intercept[], message: (intercept: Intercept) => string): Error[] {
    return intercepts.slice(0, MAX_FAILURES).map((each) => this.reporter.failure(message(each), each.place));
  }

  private notes(test: Scope): Error[] {
    const { reporter, mocks } = this;
    const recording = this.recordings.of(test);
    const missed = recording
      .called()
      .filter((spy) => !this.missThrew(test, spy))
      .flatMap((spy) => recording.logOf(spy).misses.map((call) => ({ spy, call })));
    const candidates = missed.length > 0 ? mocks.interceptsOf(test, missed[0].spy) : [];
    const waiting = [...this.unmet(test), ...this.unused(test)].filter(
      ({ spy }) => !this.missThrew(test, spy),
    );
    const notes = notesOnFailure({
      missed: missed.map(({ spy, call }) => loggedCallFacts(reporter, spy, recording.logOf(spy), call)),
      candidates: interceptFacts(reporter, test, candidates),
      waiting: interceptFacts(reporter, test, waiting),
      remarks: [
        ...this.importWarnings.remarksOn(test, (spy) => recording.logOf(spy).size > 0),
        ...reporter.notesOn(test),
      ],
    });
    return notes ? [reporter.failure(notes, (waiting[0] ?? candidates[0])?.place)] : [];
  }

  /** A miss that threw has had its own message, with the intercepts of its function. */
  private missThrew(test: Scope, spy: Spy): boolean {
    const hasDefault = spy.isStub || this.mocks.fallbackOf(test, spy) !== undefined;
    return this.recordings.of(test).logOf(spy).misses.length > 0 && (this.strict || !hasDefault);
  }

  private unmet(test: Scope): Intercept[] {
    return [...this.mocks.spiesOf(test)]
      .flatMap((spy) => this.mocks.interceptsOf(test, spy))
      .filter((each) => isUnmet(test, each));
  }

  private unused(test: Scope): Intercept[] {
    return this.mocks
      .madeIn(test)
      .filter(
        (each) =>
          each.times === undefined && !each.queue.isReplaced(each) && each.queue.answered(test, each) === 0,
      );
  }

  private unusedInBody(test: Scope): Intercept[] {
    return this.unused(test).filter(
      (each) => each.stage !== 'beforeEach' && !this.checks.hasChecked(test, each),
    );
  }

  private unfinishedChecks(scope: Scope): Error[] {
    const checks = this.checks.takeUnfinished(scope).slice(0, MAX_FAILURES);
    return checks.map(({ label, place }) => this.reporter.failure(unfinishedCheck(label), place));
  }

  private search(test: Scope, { spy, queue }: Intercept): SearchFacts {
    return new CallQuery(spy, this.recordings.of(test).logOf(spy), queue.pattern, this.testers()).facts(
      this.reporter,
    );
  }
}

function isUnmet(scope: Scope, intercept: Intercept): boolean {
  return intercept.times !== undefined && intercept.queue.answered(scope, intercept) < intercept.times;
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
