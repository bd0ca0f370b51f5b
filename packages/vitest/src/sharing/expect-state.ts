import { allMocks, ASYMMETRIC_MATCHERS, MATCHERS } from '../internals';
import type { VitestApi } from '../vitest-types';
import type { Baseline } from './baseline';
import type { Leftovers } from './leftovers';
import { elementsOf, membersOf, propertiesOf } from './stores';

type Serializer = Parameters<VitestApi['expect']['addSnapshotSerializer']>[0];

/** Watches the matchers and equality testers that a file adds, and Chai's settings. */
export function watchMatchers(baseline: Baseline, { expect, chai }: VitestApi): void {
  const { matchers, customEqualityTesters } = Reflect.get(globalThis, MATCHERS);
  // Chai installs each of its own plugins only once, so what they add has to stay.
  const isMatcher = (key: string | symbol): boolean => key in matchers;
  baseline.add(propertiesOf(matchers));
  for (const holder of [
    chai.Assertion.prototype,
    expect,
    expect.not,
    Reflect.get(globalThis, ASYMMETRIC_MATCHERS),
  ]) {
    baseline.add(propertiesOf(holder, isMatcher));
  }
  baseline.add(elementsOf(customEqualityTesters));
  baseline.add(propertiesOf(chai.config));
}

/** Lets go of a file's mocks, which Vitest would go on clearing before each test. */
export function watchMocks(baseline: Baseline, vitest: VitestApi): void {
  const mocks = allMocks(vitest);
  if (mocks) {
    baseline.add(
      membersOf(() => mocks, mocks.has.bind(mocks), mocks.add.bind(mocks), mocks.delete.bind(mocks)),
    );
  }
}

/** Vitest cannot take a snapshot serializer back, so it gets one that can be switched off. */
export function watchSerializers(leftovers: Leftovers, { expect, chai }: VitestApi): void {
  const add = expect.addSnapshotSerializer;
  const addSnapshotSerializer = (given: Serializer): void => {
    const serializer = Object.create(given) as Serializer;
    Reflect.apply(add, expect, [serializer]);
    leftovers.add(() => Object.setPrototypeOf(serializer, { test: () => false }));
  };
  // A test's own `expect` is a copy of Chai's.
  for (const holder of [expect, chai.expect]) Object.assign(holder, { addSnapshotSerializer });
}
