/** The options that mean the same under every runner. */
export interface Settings {
  /** Fails a test for an intercept that goes unused, and for a call that misses every intercept. */
  strict: boolean;
  /** How many calls one test may record. Default: 1,000,000. */
  maxCalls: number;
  /** Fails a test file that draws a warning. */
  failOnWarnings: boolean;
  /** Drops each warning whose text contains one of these. */
  ignoreWarnings: string[];
}

/** What an option takes, in words and as a test. */
export type Rule = [wanted: string, accepts: (value: unknown) => boolean];

/** The rule of an option that is on or off. */
export const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];

/** The rule of each setting. A runner adds those of its own options, and words the refusal. */
export const SETTING_RULES: Record<keyof Settings, Rule> = {
  strict: FLAG,
  maxCalls: [
    'a whole number above 0',
    (value) => value === Infinity || (Number.isInteger(value) && Number(value) > 0),
  ],
  failOnWarnings: FLAG,
  ignoreWarnings: [
    'a list of strings that are not empty',
    (value) => Array.isArray(value) && value.every((each) => typeof each === 'string' && each !== ''),
  ],
};

/** The settings among options that have passed their rules, with the defaults filled in. */
export function settingsOf({
  strict = false,
  maxCalls = 1_000_000,
  failOnWarnings = false,
  ignoreWarnings = [],
}: Partial<Settings>): Settings {
  return { strict, maxCalls, failOnWarnings, ignoreWarnings };
}
