import { INCOMPLETE, Thrown } from '../calls/call-log';
import type { CallQuery } from '../calls/call-query';
import { settled } from '../calls/settled';
import type { Realm } from '../values/realm';

/** The `mock` property that the runner's call matchers read. Each part is built only if it is asked for. */
export function mockState(realm: Realm, query: CallQuery): unknown {
  const { Array, Object } = realm;
  const { log } = query;
  const calls = query.matches();
  const receivers = (): unknown[] => Array.from(calls, (call) => log.receiver(call));
  return {
    get calls() {
      return query.argumentLists(realm, calls);
    },
    get lastCall() {
      return query.argumentLists(realm, calls.slice(-1))[0];
    },
    get results() {
      return Array.from(calls, (call) => Object.assign(new Object(), describeResult(log.result(call))));
    },
    get settledResults() {
      return Array.from(calls, (call) =>
        Object.assign(new Object(), describeResult(settled(log.result(call)), 'fulfilled', 'rejected')),
      );
    },
    get contexts() {
      return receivers();
    },
    get instances() {
      return receivers();
    },
    get invocationCallOrder() {
      return Array.from(calls, (call) => log.tick(call));
    },
  };
}

function describeResult(value: unknown, good = 'return', bad = 'throw'): object {
  if (value === INCOMPLETE) return { type: 'incomplete', value: undefined };
  return Thrown.is(value) ? { type: bad, value: value.error } : { type: good, value };
}
