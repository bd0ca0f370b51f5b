import type { Answer } from '../calls/answers';
import type { Intercept } from '../calls/queue';
import type { Spy } from '../calls/spy';
import type { Scope } from '../scopes/scope';
import { ScopedValues } from '../scopes/scoped-values';
import type { StandInProperty } from '../stand-ins/stand-ins';
import type { Fn, Key } from '../values/basics';
import { obtain } from '../values/obtain';
import { forget } from './clear';
import { mockState } from './mock-state';
import { readAction } from './read-action';
import type { VerbNeeds } from './verb-needs';

const ANSWERS = {
  mockReturnValue: 'returns',
  mockResolvedValue: 'resolves',
  mockRejectedValue: 'rejects',
  mockImplementation: 'with',
};

function returnThis(this: unknown): unknown {
  return this;
}

function asFunction(spy: Spy, answer: Answer): Fn {
  return function (...args) {
    return answer(spy.real, this, args, undefined);
  };
}

/** `mockReturnValue`, `mock` and the other properties that make a mocked function pass for one of the runner's. */
export function stubApi({
  realm,
  ownership,
  messenger,
  mocks,
  logs,
  checks,
}: VerbNeeds): Map<Key, StandInProperty> {
  const names = new ScopedValues<Spy, string>();
  const implementations = new WeakMap<Intercept, Fn>();

  /** The lasting answer to any arguments, as a function. */
  function implementationIn(scope: Scope, spy: Spy): Fn | undefined {
    const queues = mocks.tablesOf(scope, spy).map((table) => table.findForAny());
    const intercept = queues.find(Boolean)?.intercepts.at(-1);
    if (!intercept) return undefined;
    return obtain(
      implementations,
      intercept,
      () => intercept.implementation ?? asFunction(spy, intercept.answer),
    );
  }

  const api = new Map<Key, StandInProperty>([
    ['_isMockFunction', () => true],
    ['getMockName', (spy) => () => names.get(ownership.owner(), spy) ?? spy.label],
    ['getMockImplementation', (spy) => () => implementationIn(ownership.owner(), spy)],
    ['mock', messenger.guard((spy) => mockState(realm, checks.query('expect', spy)))],
  ]);

  /** Adds a method that returns the function, so that calls can be chained. */
  function chainable(name: string, work: (spy: Spy, value: unknown) => void): void {
    api.set(name, (spy, standIn) => messenger.guard((value: unknown) => (work(spy, value), standIn)));
  }

  function answer(verb: string, spy: Spy, kind: string, value: unknown): void {
    const scope = ownership.scopeToSetUp(verb);
    const action = readAction(
      realm,
      spy,
      kind === 'with' && value === undefined ? { returns: value } : { [kind]: value },
    );
    if (verb.endsWith('Once')) mocks.enqueue(scope, spy, action, (table) => table.onceQueue());
    else mocks.enqueue(scope, spy, action, (table) => table.lastingQueue()).queue.keepNewestOnly();
  }

  for (const [lasting, kind] of Object.entries(ANSWERS)) {
    for (const verb of [lasting, `${lasting}Once`]) {
      chainable(verb, (spy, value) => answer(verb, spy, kind, value));
    }
  }
  chainable('mockReturnThis', (spy) => answer('mockReturnThis', spy, 'with', returnThis));
  chainable('mockName', (spy, name) => names.set(ownership.scopeFor('mockName'), spy, String(name)));
  chainable('mockClear', (spy) => logs.of(ownership.scopeFor('mockClear')).clear(spy));
  for (const verb of ['mockReset', 'mockRestore']) {
    chainable(verb, (spy) => forget(mocks, logs, ownership.scopeFor(verb), spy));
  }
  return api;
}
