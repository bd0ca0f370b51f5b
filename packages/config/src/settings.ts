import { inspect } from 'node:util';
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
  environment: SyringeOptions;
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
  const { plugin = {}, ...environment } = options as SyringeConfigOptions;
  readOptions(environment);
  checkOptions(withResolvers(plugin, () => () => undefined));
  return { environment, plugin };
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
