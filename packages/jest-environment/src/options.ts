import type { Config } from '@jest/types';

/** The options under `testEnvironmentOptions.syringe`. */
export interface SyringeOptions {
  /** Fails a test for an intercept that goes unused, and for a call that misses every intercept. */
  strict?: boolean;
  /** How many calls one test may record. Default: 1,000,000. */
  maxCalls?: number;
  /** Gives each test its own copy of what `jest.fn`, `jest.spyOn`, `jest.replaceProperty` and `jest.mock` make. */
  isolateJestMocks?: boolean;
}

/** The options of one test file: those that `withSyringeConfig` left with its transformers, under the file's own. */
export function optionsOf({
  transform,
  testEnvironmentOptions,
}: Config.ProjectConfig): Required<SyringeOptions> {
  const { syringe: own = {} } = testEnvironmentOptions;
  readOptions(own);
  return readOptions({ ...(transform[0]?.[2]?.syringe as object), ...(own as object) });
}

/** Checks the options and fills in the defaults. */
export function readOptions(given: unknown = {}): Required<SyringeOptions> {
  const refuse = (problem: string): Error =>
    new Error(
      `testEnvironmentOptions.syringe${problem}\n\n` +
        'Its options are: { strict: boolean, maxCalls: number, isolateJestMocks: boolean }.',
    );
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw refuse(` must be an object, but it is ${JSON.stringify(given)}.`);
  }
  const {
    strict = false,
    maxCalls: limit = 1_000_000,
    isolateJestMocks = false,
    ...rest
  } = given as SyringeOptions;
  // Jest may send options to a worker as JSON, which has `null` for `Infinity`.
  const maxCalls = limit ?? Infinity;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw refuse(` has no option "${unknown}".`);
  for (const [name, value] of Object.entries({ strict, isolateJestMocks })) {
    if (typeof value !== 'boolean') {
      throw refuse(`.${name} must be true or false, but it is ${JSON.stringify(value)}.`);
    }
  }
  if (maxCalls !== Infinity && !(Number.isInteger(maxCalls) && maxCalls > 0)) {
    throw refuse(`.maxCalls must be a whole number above 0, but it is ${JSON.stringify(maxCalls)}.`);
  }
  return { strict, maxCalls, isolateJestMocks };
}
