import type { Mocks } from '../calls/mocks';
import type { Recordings } from '../calls/recording';
import type { Spy } from '../calls/spy';
import type { Ownership } from '../scopes/ownership';
import type { Scope } from '../scopes/scope';
import type { Targets } from '../targets/targets';
import { isArray } from '../values/basics';

interface Needs {
  ownership: Ownership;
  mocks: Mocks;
  recordings: Recordings;
  targets: Targets;
}

/** Drops the current scope's intercepts and calls for some or all of a target's functions. */
export function clear(
  { ownership, mocks, recordings, targets }: Needs,
  given: unknown,
  names: unknown,
): void {
  const scope = ownership.scopeFor('clear');
  const target = targets.find('clear', given);
  const spies =
    names === undefined
      ? targets.spiesOf('clear', target)
      : (isArray(names) ? names : [names]).map((name) => targets.named('clear', target, name).spy);
  for (const spy of spies) forget(mocks, recordings, scope, spy);
}

/** Drops a scope's intercepts and calls for one function. */
export function forget(mocks: Mocks, recordings: Recordings, scope: Scope, spy: Spy): void {
  mocks.dropIntercepts(scope, spy);
  recordings.of(scope).clear(spy);
}
