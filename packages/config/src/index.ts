import { checkInstalledJest } from '@syringe/jest-environment/jest-version';
import { configFile } from './config-file';
import { readSettings, type SyringeConfigOptions } from './settings';
import { wrapConfig } from './wrap-config';

export type { PluginOptions, SyringeConfigOptions } from './settings';

/** Adds Syringe to a Jest configuration that a function gives, as `next/jest` does. */
export function withSyringeConfig<Config extends object>(
  config: () => Config | PromiseLike<Config>,
  options?: SyringeConfigOptions,
): () => Promise<Config>;
/** Adds Syringe to a promised Jest configuration. */
export function withSyringeConfig<Config extends object>(
  config: PromiseLike<Config>,
  options?: SyringeConfigOptions,
): Promise<Config>;
/**
 * Adds Syringe to a Jest configuration: to its environment, its transformers, its preset and its projects.
 * Where `projects` has paths, their files have to be read, and Jest is given a promise.
 */
export function withSyringeConfig<Config extends object>(
  config: Config,
  options?: SyringeConfigOptions,
): Config;
export function withSyringeConfig(config: unknown, options?: SyringeConfigOptions): unknown {
  checkInstalledJest();
  const settings = readSettings(options);
  const file = configFile();
  const wrap = (given: unknown): unknown => wrapConfig(given, file, settings);
  if (typeof config === 'function') return async (...args: unknown[]) => wrap(await config(...args));
  const isPromised = typeof (config as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
  return isPromised ? Promise.resolve(config).then(wrap) : wrap(config);
}
