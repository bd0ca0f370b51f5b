import type { LogsByScope } from '../calls/call-logs';
import type { Mocks } from '../calls/mocks';
import type { Spy } from '../calls/spy';
import type { Scope } from '../scopes/scope';
import { functionNamed } from '../targets/functions';
import { spiesIn } from '../targets/parts';
import { findTarget } from '../targets/recognition';
import { isArray } from '../values/basics';
import type { VerbNeeds } from './verb-needs';

/** Drops the current scope's intercepts and calls for some or all of a target's functions. */
export function clear(needs: VerbNeeds, given: unknown, names: unknown): void {
  const { ownership, mocks, logs } = needs;
  const scope = ownership.scopeFor('clear');
  const target = findTarget(needs, 'clear', given);
  const spies =
    names === undefined
      ? spiesIn(needs, 'clear', target)
      : (isArray(names) ? names : [names]).map((name) => functionNamed(needs, 'clear', target, name).spy);
  for (const spy of spies) forget(mocks, logs, scope, spy);
}

/** Drops a scope's intercepts and calls for one function. */
export function forget(mocks: Mocks, logs: LogsByScope, scope: Scope, spy: Spy): void {
  mocks.dropIntercepts(scope, spy);
  logs.of(scope).clear(spy);
}
