import type { Settings } from '@syringe/runtime/engine';

/** The key under which the plugin provides its `Handover` to a project's workers. */
export const HANDOVER = '__syringe__';

/** What the plugin tells the workers. */
export interface Handover {
  settings: Settings;
  /** The user's own `runner`, whose place in the configuration Syringe's has taken. */
  runner?: string;
  /** Whether a worker that Vitest does not isolate is one that Syringe shares. */
  sharesWorkers: boolean;
  root: string;
  version: string;
}

/** The versions of Vitest that are served, as messages name them. */
export const VERSIONS = 'Vitest 4.1 and 5';

/** What the pool sends a shared worker after each file. */
export const CLEAN = '__syringe_clean__';

/** The worker's answer. */
export interface Cleaned {
  type: typeof CLEAN;
  /** Why the worker cannot serve another file, if it cannot. */
  spent?: string;
  /** What the clean-up of a fixture threw. */
  error?: unknown;
}
