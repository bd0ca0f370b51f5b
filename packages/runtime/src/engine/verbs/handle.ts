import type { CallQuery } from '../calls/call-query';
import type { Intercept } from '../calls/queue';
import type { Checks } from '../review/checks';
import type { Reporter } from '../scopes/reporter';
import type { Realm } from '../values/realm';
import { mockState } from './mock-state';

/** What `intercept` returns. It stands for a function and a pattern, in whichever scope it is used. */
export class Handle {
  readonly isHandle = true;
  readonly _isMockFunction = true;
  readonly #intercept: Intercept;
  readonly #mockState: (intercept: Intercept) => unknown;

  constructor(intercept: Intercept, mockState: (intercept: Intercept) => unknown) {
    this.#intercept = intercept;
    this.#mockState = mockState;
  }

  /** The current scope's calls that a value stands for, if it is a handle. */
  static query(checks: Checks, verb: string, value: unknown): CallQuery | undefined {
    if (typeof value !== 'object' || value === null || !(#intercept in value)) return undefined;
    return queryOf(checks, verb, value.#intercept);
  }

  /** For the runner's call matchers. */
  get mock(): unknown {
    return this.#mockState(this.#intercept);
  }

  /** For the runner's call matchers. */
  getMockName(): string {
    return this.#intercept.spy.label;
  }
}

function queryOf(checks: Checks, verb: string, intercept: Intercept): CallQuery {
  return checks.query(verb, intercept.spy, intercept.queue.pattern, intercept);
}

/** Gives the function that makes an intercept's handle. */
export function handles(realm: Realm, reporter: Reporter, checks: Checks): (intercept: Intercept) => Handle {
  const stateOf = reporter.guard((intercept: Intercept) =>
    mockState(realm, queryOf(checks, 'expect', intercept)),
  );
  return (intercept) => new Handle(intercept, stateOf);
}
