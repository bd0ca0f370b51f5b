import type { Tester } from '@jest/expect-utils';
import type { ActiveMocks } from '../calls/active-mocks';
import { CallQuery } from '../calls/call-query';
import type { Pattern } from '../calls/pattern';
import type { Intercept } from '../calls/queue';
import { depsReplacing } from '../calls/replaced-deps';
import type { RunnerMockSpies } from '../calls/runner-mocks';
import type { Spy } from '../calls/spy';
import { notRecorded, replacedSinceMocked } from '../messages/checks';
import type { Ownership } from '../scopes/ownership';
import { Place } from '../scopes/place';
import { Refusal } from '../scopes/refusal';
import type { Scope } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';

/** A `wasCalled(…)` that has no count yet. */
interface OpenCheck {
  label: string;
  place: Place;
}

interface Needs {
  ownership: Ownership;
  active: ActiveMocks;
  runnerMocks: RunnerMockSpies;
  testers: () => Tester[];
}

/** Finds the calls that a check is about, and remembers what each scope has checked. */
export class Checks {
  private readonly asserted = new ScopeLocal(() => new Set<Intercept | Spy>());
  private readonly unfinished = new ScopeLocal(() => new Set<OpenCheck>());

  constructor(private readonly needs: Needs) {}

  /**
   * The running work's calls of a function. One that is not being recorded is refused: its count would be a
   * false zero.
   */
  query(verb: string, spy: Spy, pattern?: Pattern, through?: Intercept): CallQuery {
    const scope = this.needs.ownership.scopeFor(verb);
    const mock = this.needs.active.of(scope, spy);
    this.asserted
      .of(scope)
      .add(through ?? spy)
      .add(mock.inherited ?? through ?? spy);
    mock.scopeLogs.logOf(spy).wasChecked = true;
    const isRecorded =
      spy.isStub ||
      mock.isCovered ||
      mock.scopeLogs.hasCalls(spy) ||
      depsReplacing(this.needs.ownership.context(), spy) !== undefined;
    const ofRunner = through || mock.inherited ? undefined : this.needs.runnerMocks.logOf(spy, isRecorded);
    if (ofRunner) return new CallQuery(spy, ofRunner, pattern, this.needs.testers());
    if (mock.visibility === 'hidden') throw new Refusal(replacedSinceMocked(spy.label));
    if (!isRecorded && !mock.inherited) throw new Refusal(notRecorded(spy.label, through !== undefined));
    return CallQuery.of(mock, pattern, this.needs.testers(), isRecorded);
  }

  /** Notes a check that needs a count, and gives the function to call when it has one. */
  open(label: string): () => void {
    const checks = this.unfinished.of(this.needs.ownership.owner());
    const check = { label, place: new Place() };
    checks.add(check);
    return () => void checks.delete(check);
  }

  /** Whether a test has checked an intercept or a function. */
  hasChecked(test: Scope, subject: Intercept | Spy): boolean {
    return this.asserted.find(test)?.has(subject) === true;
  }

  /** The checks of a scope that never got their count, since this was last asked. */
  takeUnfinished(scope: Scope): OpenCheck[] {
    const checks = [...(this.unfinished.find(scope) ?? [])];
    this.unfinished.drop(scope);
    return checks;
  }
}
