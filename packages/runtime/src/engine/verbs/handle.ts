import type { CallQuery } from '../calls/call-query';
import type { Intercept } from '../calls/queue';
import type { Checks } from '../review/checks';
import { mockState } from './mock-state';
import type { VerbNeeds } from './verb-needs';

/** What `intercept` returns. It stands for a function and a pattern, in whichever scope it is used. */
export class Handle {
  readonly isHandle = true;
  readonly _isMockFunction = true;
  readonly #intercept: Intercept;
  readonly #needs: VerbNeeds;

  constructor(needs: VerbNeeds, intercept: Intercept) {
    this.#needs = needs;
    this.#intercept = intercept;
  }

  /** The current scope's calls that a value stands for, if it is a handle. */
  static query(checks: Checks, verb: string, value: unknown): CallQuery | undefined {
    if (typeof value !== 'object' || value === null || !(#intercept in value)) return undefined;
    return queryOf(checks, verb, value.#intercept);
  }

  /** For the runner's call matchers. */
  get mock(): unknown {
    const { realm, messenger, checks } = this.#needs;
    return messenger.guard(() => mockState(realm, queryOf(checks, 'expect', this.#intercept)))();
  }

  /** For the runner's call matchers. */
  getMockName(): string {
    return this.#intercept.spy.label;
  }
}

function queryOf(checks: Checks, verb: string, intercept: Intercept): CallQuery {
  return checks.query(verb, intercept.spy, intercept.queue.pattern, intercept);
}
