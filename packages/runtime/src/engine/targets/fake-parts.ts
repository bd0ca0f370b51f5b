import { isFn, isPlain, isProxy, type Holder, type Key } from '../values/basics';
import { mentions } from '../values/function-text';
import { stubs } from '../values/identity';
import { membersOf, protocolsOf } from '../values/methods';
import { isOfAnyFunction, isProbe, MOCK_API } from '../values/probes';
import { exportNames, read, UNSEEN } from '../values/read';

/** The names of a fake's parts. One that takes any name, such as a double, has whichever of `wanted` it gives. */
export function partNames(fake: Holder, isModule: boolean, wanted: () => Key[]): Key[] {
  if (isModule) return exportNames(fake).filter((key) => key !== '__esModule');
  // A mock function's own properties are its API, and no part of the fake: `jest.fn()` has two dozen.
  if (isFn(fake) && (fake._isMockFunction || fake.isSinonProxy)) {
    return wanted().filter((key) => !isProbe(fake, key) && !MOCK_API.test(String(key)) && key in fake);
  }
  const listed = [...membersOf(fake)].filter(([key, value]) => isPart(fake, key, value)).map(([key]) => key);
  const supplied = isProxy(fake) ? wanted().filter((key) => read(fake, key) !== undefined) : [];
  return [...new Set([...listed, ...protocolsOf(fake), ...supplied])];
}

function isPart(fake: Holder, key: string, value: unknown): boolean {
  if (key === '__esModule' || (isFn(fake) && isOfAnyFunction(key))) {
    return false;
  }
  return isFn(value) || value === UNSEEN || Object.prototype.propertyIsEnumerable.call(fake, key);
}

/**
 * Whether data that the target lacks is the fake's own state: an instance's field, or a name that its
 * functions use.
 */
export function isOwnState(fake: Holder, isModule: boolean, key: Key): boolean {
  if (isFn(fake) || stubs.has(fake) || (!isModule && !isPlain(fake))) return true;
  const members = isModule
    ? exportNames(fake).map((name) => read(fake, name))
    : [...membersOf(fake).values()];
  const implementations = members.map((each) =>
    isFn(each) && isFn(each.getMockImplementation) ? each.getMockImplementation() : each,
  );
  return typeof key === 'string' && mentions(implementations, key);
}
