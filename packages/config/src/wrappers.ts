import type { PluginOptions } from './settings';

/** What a wrapped configuration gives Jest as its `runtime`. */
export const RUNTIME = require.resolve('./runtime');

/** The key in `testEnvironmentOptions` that keeps a `runtime` of the user's own. */
export const OWN_RUNTIME = 'syringe/runtime';

/** What a wrapped configuration gives Jest in place of each transformer. */
export const TRANSFORMER = require.resolve('./transformer');

/** The options of `TRANSFORMER`. */
export interface TransformerOptions {
  /** The file and the options of the user's own transformer, if these files have one. */
  compiler?: [file: string, options: unknown];
  plugin: PluginOptions;
  rootDir: string;
}
