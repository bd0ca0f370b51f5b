import type { Mocks } from '../calls/mocks';
import type { Recordings } from '../calls/recording';
import type { Spy } from '../calls/spy';
import type { StandInProperty } from '../reach/stand-ins';
import type { Ownership } from '../scopes/ownership';
import type { Reporter } from '../scopes/reporter';
import type { Key } from '../values/basics';
import type { Realm } from '../values/realm';
import type { Checks } from './checks';
import { forget } from './clear';
import { mockState } from './mock-state';
import { readAction } from './read-action';

interface Needs {
  realm: Realm;
  ownership: Ownership;
  reporter: Reporter;
  mocks: Mocks;
  recordings: Recordings;
  checks: Checks;
}

const ANSWERS = {
  mockReturnValue: 'returns',
  mockResolvedValue: 'resolves',
  mockRejectedValue: 'rejects',
  mockImplementation: 'with',
};

function returnThis(this: unknown): unknown {
  return this;
}

/** `mockReturnValue`, `mock` and the other properties that make a mocked function pass for one of Jest's. */
export function stubApi({
  realm,
  ownership,
  reporter,
  mocks,
  recordings,
  checks,
}: Needs): Map<Key, StandInProperty> {
  const api = new Map<Key, StandInProperty>([
    ['_isMockFunction', () => true],
    ['getMockName', (spy) => () => spy.label],
    ['mock', reporter.guard((spy) => mockState(realm, checks.query('expect', spy)))],
  ]);

  /** Adds a method that returns the function, so that calls can be chained. */
  function chainable(name: string, work: (spy: Spy, value: unknown) => void): void {
    api.set(name, (spy, standIn) => reporter.guard((value: unknown) => (work(spy, value), standIn)));
  }

  function answer(verb: string, spy: Spy, kind: string, value: unknown): void {
    const scope = ownership.scopeToSetUp(verb);
    const action = readAction(
      realm,
      spy,
      kind === 'with' && value === undefined ? { returns: value } : { [kind]: value },
    );
    if (verb.endsWith('Once')) mocks.enqueue(scope, spy, action, (table) => table.onceQueue());
    else mocks.enqueue(scope, spy, action, (table) => table.queueFor(undefined, [])).queue.keepNewestOnly();
  }

  for (const [lasting, kind] of Object.entries(ANSWERS)) {
    for (const verb of [lasting, `${lasting}Once`]) {
      chainable(verb, (spy, value) => answer(verb, spy, kind, value));
    }
  }
  chainable('mockReturnThis', (spy) => answer('mockReturnThis', spy, 'with', returnThis));
  chainable('mockClear', (spy) => recordings.of(ownership.scopeFor('mockClear')).clear(spy));
  for (const verb of ['mockReset', 'mockRestore']) {
    chainable(verb, (spy) => forget(mocks, recordings, ownership.scopeFor(verb), spy));
  }
  return api;
}
