import { inspect } from 'node:util';

/** Picks the module for a marked import at compile time. `undefined` leaves the import as it is. */
export type Resolver = (specifier: string, importer: string) => string | undefined;

/** The options of `syringe/babel`. */
export interface Options {
  /** `'mock'` wraps imports and `'alias'` does not. Default: `'mock'` when Babel's env is `test`. */
  strategy?: 'mock' | 'alias';
  /** `'marked'` wraps marked imports only. Default: `'all'`. */
  imports?: 'all' | 'marked';
  /** Specifiers or globs to treat as marked. One that starts with `.` is relative to Babel's root; `!` excepts. */
  inject?: string | string[];
  /** Modules to swap at compile time. Paths are relative to Babel's root. */
  overrides?: Record<string, string>;
  /** Asked for every marked import that names no resolver of its own. */
  resolver?: Resolver;
  /** Resolvers chosen by `// @inject resolveWith=name`. A `dynamic` one is asked at each use. */
  resolvers?: Record<string, Resolver | { dynamic: string }>;
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isPattern = (value: unknown): boolean => isText(value) && value !== '!';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isTableOf = (value: unknown, accepts: (entry: unknown) => boolean): boolean =>
  Object.prototype.toString.call(value) === '[object Object]' &&
  Object.values(value as object).every(accepts);
const isDynamic = (value: unknown): boolean =>
  isTableOf(value, isText) && Object.keys(value as object).join() === 'dynamic';

const RULES: Record<keyof Options, [wanted: string, accepts: (value: unknown) => boolean]> = {
  strategy: ["'mock' or 'alias'", (value) => value === 'mock' || value === 'alias'],
  imports: ["'all' or 'marked'", (value) => value === 'all' || value === 'marked'],
  inject: ["a list of specifiers or globs, like ['node:fs']", (value) => [value].flat().every(isPattern)],
  overrides: ["an object like { './src/mailer': './src/mailer.dev' }", (value) => isTableOf(value, isText)],
  resolver: ['a function (specifier, importer) => string | undefined', isFunction],
  resolvers: [
    "an object whose values are functions or { dynamic: './path' }",
    (value) => isTableOf(value, (entry) => isFunction(entry) || isDynamic(entry)),
  ],
};

/** Refuses unknown and malformed options before any file is compiled. */
export function checkOptions(options: Options): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      throw new Error(
        `syringe/babel has no option "${name}". Its options are: ${Object.keys(RULES).join(', ')}.`,
      );
    }
    const [wanted, accepts] = RULES[name as keyof Options];
    if (value !== undefined && !accepts(value)) {
      const given = isFunction(value) ? 'a function' : inspect(value, { breakLength: Infinity });
      throw new Error(`The "${name}" option of syringe/babel must be ${wanted}, but it is ${given}.`);
    }
  }
}

/** Refuses options that cannot be in force, because the user's own Babel configuration runs the plugin. */
export function refuseSecondOptions(options: Options): void {
  if (Object.keys(options).length === 0) return;
  throw new Error(
    'withSyringeConfig() has options for the plugin, but your Babel configuration lists syringe/babel too.\n\n' +
      'Give the options in one of the two places.',
  );
}
