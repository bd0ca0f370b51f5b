import type { Tester } from '@jest/expect-utils';
import type { RunnerMocks } from './calls/runner-mocks';
import type { RunnerWords } from './messages/runner-words';
import type { ModuleLoader } from './modules/module-loader';
import type { ModuleRegistry } from './modules/module-registry';
import type { Scope } from './scopes/scope';

/** All that the engine needs from a test runner. The runner's events go the other way, to `Engine`'s methods. */
export interface Runner {
  /** The global object of the sandbox in which the tests run. */
  global: typeof globalThis;
  /** Paths in messages are relative to this. */
  root: string;
  words: RunnerWords;
  modules: ModuleRegistry;
  loader: ModuleLoader;
  mocks: RunnerMocks;
  /** Whether a timer that started as a test's work is really the runner's, and so calls no mock. */
  isOwnTimer?(timer: object): boolean;
  /** Counts one check towards the `expect.assertions` of the test that made it. */
  countAssertion(owner: Scope): void;
  /** Whether a value is a function that makes a matcher, such as `expect.anything`. */
  isUncalledMatcher(value: unknown): boolean;
  /** The user's own rules of equality. */
  testers(): Tester[];
  /** Gives the runner's matchers a rule of equality, unless they have it. */
  addTester(tester: Tester): void;
}
