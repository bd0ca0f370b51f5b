import { createRequire } from 'node:module';
import path from 'node:path';
import { inspect } from 'node:util';
import { checkOptions, type Options, type Resolver } from '@syringe/babel-plugin/options';
import { SETTING_RULES, settingsOf, type Rule, type Settings } from '@syringe/runtime/settings';

/** The options of `syringe/babel`. A resolver may also be the path of a module that exports one. */
export interface PluginOptions extends Omit<Options, 'resolver' | 'resolvers'> {
  /** Asked for every marked import that names no resolver of its own. */
  resolver?: Resolver | string;
  /** Resolvers chosen by `// @inject resolveWith=name`. */
  resolvers?: Record<string, Resolver | string | { dynamic: string }>;
}

/** The options of `syringe()`. */
export interface SyringeVitestOptions extends Partial<Settings> {
  /** Lets a worker, its DOM and its packages serve many files. Those that match `except` still get their own. */
  shareWorkers?: boolean | { except: string[] };
  /** The options of the Babel plugin. */
  plugin?: PluginOptions;
}

const isTable = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const RULES: Record<keyof SyringeVitestOptions, Rule> = {
  ...SETTING_RULES,
  plugin: ["an object like { inject: ['node:fs'] }", isTable],
  shareWorkers: [
    "true, false or an object like { except: ['src/legacy/**'] }",
    (value) => typeof value === 'boolean' || isExceptions(value),
  ],
};

function isExceptions(value: unknown): boolean {
  if (!isTable(value) || Object.keys(value).join() !== 'except') return false;
  const { except } = value as { except: unknown };
  return Array.isArray(except) && except.every((glob) => typeof glob === 'string' && glob !== '');
}

/** Refuses bad options while the configuration loads, and fills in the defaults. */
export function readOptions(given: unknown): Required<SyringeVitestOptions> {
  if (!isTable(given)) {
    throw new TypeError(`syringe() takes options like { strict: true }, but it got ${inspect(given)}.`);
  }
  for (const [name, value] of Object.entries(given)) checkOption(name, value);
  const { plugin = {}, shareWorkers = false } = given as SyringeVitestOptions;
  checkOptions(withResolvers(plugin, () => () => undefined));
  return { ...settingsOf(given), plugin, shareWorkers };
}

function checkOption(name: string, value: unknown): void {
  if (name === 'isolateJestMocks') {
    throw new Error(
      'isolateJestMocks is for Jest alone: under Vitest, Syringe does not keep a vi.fn() apart for each test.\n\n' +
        'Remove the option. Give concurrent tests their mocks with mock(), intercept() and double().',
    );
  }
  if (!Object.hasOwn(RULES, name)) {
    throw new Error(`syringe() has no option "${name}". Its options are: ${Object.keys(RULES).join(', ')}.`);
  }
  const [wanted, accepts] = RULES[name as keyof SyringeVitestOptions];
  if (value !== undefined && !accepts(value)) {
    throw new Error(`The "${name}" option of syringe() must be ${wanted}, but it is ${inspect(value)}.`);
  }
}

/** The options as the Babel plugin takes them. Paths are relative to `root`. */
export function loadResolvers(plugin: PluginOptions, root: string): Options {
  return withResolvers(plugin, (file) => {
    const exports = createRequire(path.join(root, 'package.json'))(file);
    return exports.default ?? exports;
  });
}

function withResolvers(
  { resolver, resolvers, ...rest }: PluginOptions,
  load: (file: string) => unknown,
): Options {
  const loaded = (each: unknown): unknown => (typeof each === 'string' ? load(each) : each);
  const named = isTable(resolvers)
    ? Object.fromEntries(Object.entries(resolvers).map(([name, each]) => [name, loaded(each)]))
    : resolvers;
  return { ...rest, resolver: loaded(resolver), resolvers: named } as Options;
}
