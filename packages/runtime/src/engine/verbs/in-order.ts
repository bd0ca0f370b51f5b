import type { CallQuery } from '../calls/call-query';
import { loggedCallFacts } from '../calls/evidence';
import { outOfOrder } from '../messages/checks';
import type { CallFacts } from '../messages/facts';
import { Refusal } from '../scopes/refusal';
import type { Reporter } from '../scopes/reporter';
import { printValue } from '../values/print';
import type { Checks } from './checks';
import { Handle } from './handle';

interface Needs {
  reporter: Reporter;
  checks: Checks;
  countAssertion(): void;
}

/** Asserts that each handle has a matching call after the one found for the handle before it. */
export function inOrder({ reporter, checks, countAssertion }: Needs, ...given: unknown[]): void {
  if (given.length < 2) throw new Refusal(`inOrder() needs two handles or more, but it got ${given.length}.`);
  const queries = given.map((handle, index) => {
    const query = Handle.query(checks, 'inOrder', handle);
    if (query) return query;
    throw new Refusal(
      `inOrder() takes the handles that intercept() returns, but argument ${index + 1} is ${printValue(handle)}.`,
    );
  });
  countAssertion();
  let last = 0;
  for (const [position, query] of queries.entries()) {
    const next = query.matches().find((call) => query.log.tick(call) > last);
    if (next === undefined) {
      const searches = queries.map((each) => each.facts(reporter));
      throw reporter.failure(outOfOrder(searches, position, callsInOrder(reporter, queries)));
    }
    last = query.log.tick(next);
  }
}

function callsInOrder(reporter: Reporter, queries: CallQuery[]): CallFacts[] {
  const byTick = new Map<number, CallFacts>();
  for (const query of queries) {
    const { spy, log } = query;
    for (const call of query.matches().slice(0, 20)) {
      byTick.set(log.tick(call), loggedCallFacts(reporter, spy, log, call));
    }
  }
  return [...byTick].sort(([a], [b]) => a - b).map(([, call]) => call);
}
