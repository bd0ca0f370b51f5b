import type { Settings } from './settings';

/** What a wrapped configuration gives Jest as its `runtime`. */
export const RUNTIME = require.resolve('./runtime');

/** What a wrapped configuration gives Jest in place of each transformer. */
export const TRANSFORMER = require.resolve('./transformer');

/**
 * What Syringe knows of one project. It travels in the options of each transformer: `testEnvironmentOptions` is
 * replaced whole by a flag or a comment, but a `transform` that is replaced is refused.
 */
export interface ProjectSettings extends Settings {
  rootDir: string;
  /** The file of a `runtime` of the user's own. */
  runtime?: string;
}

/** The options of `TRANSFORMER`. */
export interface TransformerOptions extends ProjectSettings {
  /** The file and the options of the user's own transformer, if these files have one. */
  compiler?: [file: string, options: Record<string, unknown>];
  /** The configuration itself does not list that transformer. */
  isImplied?: boolean;
}
