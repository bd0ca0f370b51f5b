import type { Config } from '@jest/types';
import { FLAG, SETTING_RULES, settingsOf, type Rule, type Settings } from '@syringe/runtime/settings';

/** The options under `testEnvironmentOptions.syringe`. */
export interface SyringeOptions extends Partial<Settings> {
  /** Gives each test its own copy of what `jest.fn`, `jest.spyOn`, `jest.replaceProperty` and `jest.mock` make. */
  isolateJestMocks?: boolean;
}

const RULES: Record<keyof SyringeOptions, Rule> = { ...SETTING_RULES, isolateJestMocks: FLAG };

/** The options of one test file: those that `withSyringeConfig` left with its transformers, under the file's own. */
export function optionsOf({
  transform = [],
  testEnvironmentOptions,
}: Config.ProjectConfig): Required<SyringeOptions> {
  const { syringe: own = {} } = testEnvironmentOptions;
  const shared = (transform[0]?.[2]?.syringe ?? {}) as SyringeOptions;
  const ignoreWarnings = [...(shared.ignoreWarnings ?? []), ...readOptions(own).ignoreWarnings];
  return readOptions({ ...shared, ...(own as object), ignoreWarnings });
}

/** Checks the options and fills in the defaults. */
export function readOptions(given: unknown = {}): Required<SyringeOptions> {
  const refuse = (problem: string): Error =>
    new Error(
      `testEnvironmentOptions.syringe${problem}\n\nIts options are: ${Object.keys(RULES).join(', ')}.`,
    );
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw refuse(` must be an object, but it is ${JSON.stringify(given)}.`);
  }
  const options: SyringeOptions = { ...given };
  // Jest may send options to a worker as JSON, which has `null` for `Infinity`.
  if (options.maxCalls === null) options.maxCalls = Infinity;
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) throw refuse(` has no option "${name}".`);
    const [wanted, accepts] = RULES[name as keyof SyringeOptions];
    if (value !== undefined && !accepts(value)) {
      throw refuse(`.${name} must be ${wanted}, but it is ${JSON.stringify(value)}.`);
    }
  }
  return { ...settingsOf(options), isolateJestMocks: options.isolateJestMocks ?? false };
}
