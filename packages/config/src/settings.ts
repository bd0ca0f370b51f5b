import { inspect } from 'node:util';
import type { Config } from '@jest/types';
import { checkOptions, type Options } from '@syringe/babel-plugin/options';
import { readOptions, type SyringeOptions } from '@syringe/jest-environment/options';

/** The plugin's options. Jest sends them to its workers as JSON, so a resolver is the path of a module. */
export interface PluginOptions extends Omit<Options, 'resolver' | 'resolvers'> {
  /** A module that exports the resolver for every marked import that names none. */
  resolver?: string;
  /** Resolvers chosen by `// @inject resolveWith=name`. */
  resolvers?: Record<string, string | { dynamic: string }>;
}

/** The second argument of `withSyringeConfig`: the environment's options, and the plugin's. */
export interface SyringeConfigOptions extends SyringeOptions {
  plugin?: PluginOptions;
}

/** The same options, checked and set apart. */
export interface Settings {
  /** The environment's options, under the name that it looks for. */
  syringe: SyringeOptions;
  plugin: PluginOptions;
}

/** Whether a value is an object with named entries. */
export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value as a message shows it. */
export function show(value: unknown): string {
  return inspect(value, { breakLength: Infinity, depth: 1 });
}

/** Refuses bad options while the configuration loads, before any test starts. */
export function readSettings(options: unknown = {}): Settings {
  if (!isTable(options) || !isTable(options.plugin ?? {})) {
    throw new TypeError(
      `withSyringeConfig() takes options like { strict: true, plugin: { inject: ['node:fs'] } }, but it got ${show(options)}.`,
    );
  }
  const { plugin = {}, ...syringe } = options as SyringeConfigOptions;
  readOptions(syringe);
  checkOptions(withResolvers(plugin, () => () => undefined));
  // The plugin takes a path from `rootDir` already, and would take this spelling for a package.
  const json = JSON.stringify(plugin).replace(/(?<="!?)<rootDir>(?=\/)/g, '.');
  return { syringe, plugin: JSON.parse(json) as PluginOptions };
}

/** The options that a configuration has under `testEnvironmentOptions.syringe`. */
export function settingsIn({ testEnvironmentOptions }: Config.InitialOptions): Settings {
  const { syringe = {} } = testEnvironmentOptions ?? {};
  readOptions(syringe);
  return { syringe: syringe as SyringeOptions, plugin: {} };
}

/** Lays settings over each other. Lists and tables add up, and of two other values the later one wins. */
export function mergeSettings(...layers: (Settings | undefined)[]): Settings {
  return layers.reduce<Settings>((all, each) => merge(all, each) as Settings, { syringe: {}, plugin: {} });
}

function merge(under: unknown, over: unknown, key?: string): unknown {
  if (under === undefined || over === undefined) return over === undefined ? under : over;
  if (key === 'inject' || key === 'ignoreWarnings') return [...new Set([under, over].flat())];
  if (!isTable(under) || !isTable(over)) return over;
  const names = Object.keys({ ...under, ...over });
  return Object.fromEntries(names.map((name) => [name, merge(under[name], over[name], name)]));
}

/** The options as the plugin takes them, with what `load` gives in place of each resolver's path. */
export function withResolvers(plugin: PluginOptions, load: (module: string) => unknown): Options {
  const convert = (resolver: unknown): unknown => {
    if (typeof resolver !== 'function') return typeof resolver === 'string' ? load(resolver) : resolver;
    throw new TypeError(
      "A resolver in withSyringeConfig() cannot be a function, because it would not reach Jest's workers.\n\n" +
        "Export it from a file, and give the path: { plugin: { resolver: './resolver.js' } }",
    );
  };
  const { resolver, resolvers } = plugin;
  const named = isTable(resolvers) && Object.entries(resolvers).map(([name, each]) => [name, convert(each)]);
  return {
    ...plugin,
    ...(resolver !== undefined && { resolver: convert(resolver) }),
    ...(named && { resolvers: Object.fromEntries(named) }),
  } as Options;
}
