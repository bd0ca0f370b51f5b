import type { Runner, Scope } from '@syringe/runtime/engine';
import type { Test, VitestApi } from '../vitest-types';
import { adaptMatchers } from './matchers';

/** The part of a `Runner` that comes from the state of Vitest's `expect`. */
export function expectState(
  vitest: VitestApi,
  testOf: (scope: Scope) => Test | undefined,
): Pick<Runner, 'countAssertion' | 'isUncalledMatcher' | 'testers' | 'addTester'> {
  const { expect } = vitest;
  const testers = adaptMatchers(vitest);
  return {
    countAssertion(owner) {
      const context = testOf(owner)?.context as (Test['context'] & { _local?: boolean }) | undefined;
      // Vitest looks at a test's own `expect` once the test has asked for it, and else at the global one.
      const counter = context?._local ? context.expect : expect;
      counter.setState({ assertionCalls: counter.getState().assertionCalls + 1 });
    },
    isUncalledMatcher: (value) => [expect, expect.not].flatMap(Object.values).includes(value),
    testers,
    addTester: (tester) => void (testers().includes(tester) || expect.addEqualityTesters([tester])),
  };
}
