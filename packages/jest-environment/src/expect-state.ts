import type { Runner } from '@syringe/runtime/engine';

/** Where `expect` keeps its counts and the user's equality testers. */
interface Matchers {
  state: { assertionCalls: number; testPath?: string };
  customEqualityTesters?: ReturnType<Runner['testers']>;
}

const MATCHERS = Symbol.for('$$jest-matchers-object');
const NO_TESTERS: never[] = [];

/** The part of a `Runner` that comes from the state of `expect` in a sandbox. */
export function expectState(
  global: object,
): Pick<Runner, 'countAssertion' | 'isUncalledMatcher' | 'testers' | 'addTester'> {
  let found: Matchers | undefined;
  const matchers = (): Matchers | undefined => (found ??= (global as { [MATCHERS]?: Matchers })[MATCHERS]);
  return {
    countAssertion: () => void matchers()!.state.assertionCalls++,
    isUncalledMatcher(value) {
      const { expect = {} } = global as { expect?: { not?: object } };
      return [expect, expect.not ?? {}].flatMap(Object.values).includes(value);
    },
    testers: () => matchers()?.customEqualityTesters ?? NO_TESTERS,
    addTester(tester) {
      const testers = matchers()?.customEqualityTesters;
      if (!testers?.includes(tester)) testers?.push(tester);
    },
  };
}

/** The test file that a sandbox runs. It is not known until `setupFiles` have run. */
export function testPathOf(global: object): string | undefined {
  return (global as { [MATCHERS]?: Matchers })[MATCHERS]?.state.testPath;
}
