import type { Tester } from '@jest/expect-utils';
import { CallQuery } from '../calls/call-query';
import type { Coverage } from '../calls/coverage';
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
export interface OpenCheck {
  label: string;
  place: Place;
}

/** Finds the calls that a check is about, and remembers what each scope has checked. */
export class Checks {
  private readonly asserted = new ScopeLocal(() => new Set<Intercept | Spy>());
  private readonly unfinished = new ScopeLocal(() => new Set<OpenCheck>());

  constructor(
    private readonly ownership: Ownership,
    private readonly coverage: Coverage,
    private readonly runnerMocks: RunnerMockSpies,
    private readonly testers: () => Tester[],
  ) {}

  /**
   * The running work's calls of a function. One that is not being recorded is refused: its count would be a
   * false zero.
   */
  query(verb: string, spy: Spy, pattern?: Pattern, through?: Intercept): CallQuery {
    const scope = this.ownership.scopeFor(verb);
    const plan = this.coverage.planOf(scope, spy);
    this.asserted
      .of(scope)
      .add(through ?? spy)
      .add(plan.inherited ?? through ?? spy);
    const isRecorded =
      spy.isStub ||
      plan.isCovered ||
      plan.recording.logOf(spy).size > 0 ||
      depsReplacing(this.ownership.context(), spy) !== undefined;
    const ofRunner = through || plan.inherited ? undefined : this.runnerMocks.logOf(spy, isRecorded);
    if (ofRunner) return new CallQuery(spy, ofRunner, pattern, this.testers());
    if (plan.exposure === 'hidden') throw new Refusal(replacedSinceMocked(spy.label));
    if (!isRecorded && !plan.inherited) throw new Refusal(notRecorded(spy.label, through !== undefined));
    return CallQuery.of(plan, pattern, this.testers(), isRecorded);
  }

  /** Notes a check that needs a count, and gives the function to call when it has one. */
  open(label: string): () => void {
    const checks = this.unfinished.of(this.ownership.owner());
    const check = { label, place: new Place() };
    checks.add(check);
    return () => void checks.delete(check);
  }

  /** Whether a test has checked an intercept, or its function. */
  hasChecked(test: Scope, intercept: Intercept): boolean {
    const asserted = this.asserted.find(test);
    return asserted !== undefined && (asserted.has(intercept) || asserted.has(intercept.spy));
  }

  /** The checks of a scope that never got their count, since this was last asked. */
  takeUnfinished(scope: Scope): OpenCheck[] {
    const checks = [...(this.unfinished.find(scope) ?? [])];
    this.unfinished.drop(scope);
    return checks;
  }
}
