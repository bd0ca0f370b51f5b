import type { EnvironmentContext, JestEnvironment, JestEnvironmentConfig } from '@jest/environment';
import { attach, settingsOf } from './attach';

/** Any Jest environment class. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript asks this of a mixin's base
export type EnvironmentClass = new (...args: any[]) => object;

type Environment = new (config: JestEnvironmentConfig, context: EnvironmentContext) => JestEnvironment;

/** Adds Syringe to a Jest environment. */
export function withSyringe<Base extends EnvironmentClass>(base: Base): Base {
  if (typeof base !== 'function' || typeof base.prototype?.getVmContext !== 'function') {
    throw new TypeError(
      'withSyringe() takes a Jest environment class, as in ' +
        "withSyringe(require('jest-environment-node').TestEnvironment).",
    );
  }

  class SyringeEnvironment extends (base as EnvironmentClass as Environment) {
    constructor(config: JestEnvironmentConfig, context: EnvironmentContext) {
      // Bad options are refused before the base has opened anything that would need closing.
      settingsOf(config.projectConfig);
      super(config, context);
      attach(this, config.projectConfig);
    }
  }

  return SyringeEnvironment as EnvironmentClass as Base;
}
