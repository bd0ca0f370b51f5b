import type { CallQuery } from '../calls/call-query';
import { loggedCallFacts } from '../calls/facts';
import { outOfOrder } from '../messages/checks';
import type { CallFacts } from '../messages/facts';
import { Refusal } from '../scopes/refusal';
import type { Messenger } from '../scopes/messenger';
import { functionItself } from '../targets/functions';
import { findTarget } from '../targets/recognition';
import { realOf } from '../values/identity';
import { printValue } from '../values/print';
import { Handle } from './handle';
import type { VerbNeeds } from './verb-needs';

/** Asserts that each handle or mock has a matching call after the one found for the one before it. */
export function inOrder(needs: VerbNeeds, ...given: unknown[]): void {
  const { messenger, checks, countAssertion } = needs;
  if (given.length < 2) throw new Refusal(`inOrder() needs two handles or more, but it got ${given.length}.`);
  const queries = given.map((handle, index) => {
    const query = Handle.query(checks, 'inOrder', handle) ?? queryOfMock(needs, handle);
    if (query) return query;
    throw new Refusal(
      `inOrder() takes the handles that intercept() returns, and ${messenger.words.name}'s mocks, but argument ${index + 1} is ${printValue(handle)}.`,
    );
  });
  countAssertion(needs.ownership.owner());
  let last = -Infinity;
  for (const [position, query] of queries.entries()) {
    const next = query.matches().find((call) => query.log.tick(call) > last);
    if (next === undefined) {
      const searches = queries.map((each) => each.facts(messenger));
      throw messenger.failure(outOfOrder(searches, position, callsInOrder(messenger, queries)));
    }
    last = query.log.tick(next);
  }
}

function queryOfMock(needs: VerbNeeds, given: unknown): CallQuery | undefined {
  const { checks, ofRunner } = needs;
  if (!ofRunner.includes(realOf(given))) return undefined;
  return checks.query('inOrder', functionItself(needs, 'inOrder', findTarget(needs, 'inOrder', given)).spy);
}

function callsInOrder(messenger: Messenger, queries: CallQuery[]): CallFacts[] {
  const byTick = new Map<number, CallFacts>();
  for (const query of queries) {
    const { spy, log } = query;
    for (const call of query.matches().slice(0, 20)) {
      byTick.set(log.tick(call), loggedCallFacts(messenger, spy, log, call));
    }
  }
  return [...byTick].sort(([a], [b]) => a - b).map(([, call]) => call);
}
