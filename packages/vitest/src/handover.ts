import type { Settings } from '@syringe/runtime/engine';

/** The key under which the plugin provides its `Handover` to a project's workers. */
export const HANDOVER = '__syringe__';

/** What the plugin tells the workers. */
export interface Handover {
  settings: Settings;
  /** The user's own `runner`, whose place in the configuration Syringe's has taken. */
  runner?: string;
  root: string;
  version: string;
}

/** The versions of Vitest that are served, as messages name them. */
export const VERSIONS = 'Vitest 4.1 and 5';
