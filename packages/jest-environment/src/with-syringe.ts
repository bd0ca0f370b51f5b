import type { EnvironmentContext, JestEnvironment, JestEnvironmentConfig } from '@jest/environment';
import type { Circus } from '@jest/types';
import { LINK, PROTOCOL, type Link } from '../../babel-plugin/build/protocol';
import { CONNECT, type Connect } from '../../runtime/build/connection';
import { Engine, type Host } from '../../runtime/build/engine';
import { Lifecycle } from './lifecycle';
import { readOptions } from './options';

/** Any Jest environment class. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript asks this of a mixin's base
export type EnvironmentClass = new (...args: any[]) => object;

type Environment = new (config: JestEnvironmentConfig, context: EnvironmentContext) => JestEnvironment;

/** Where `expect` keeps its counts and the user's equality testers. */
interface Matchers {
  state: { assertionCalls: number };
  customEqualityTesters?: ReturnType<Host['testers']>;
}

const MATCHERS = Symbol.for('$$jest-matchers-object');
const NO_TESTERS: never[] = [];

/** Adds Syringe to a Jest environment. */
export function withSyringe<Base extends EnvironmentClass>(base: Base): Base {
  if (typeof base !== 'function' || typeof base.prototype?.getVmContext !== 'function') {
    throw new TypeError(
      'withSyringe() takes a Jest environment class, as in ' +
        "withSyringe(require('jest-environment-node').TestEnvironment).",
    );
  }

  class SyringeEnvironment extends (base as EnvironmentClass as Environment) {
    #engine?: Engine;

    constructor(config: JestEnvironmentConfig, context: EnvironmentContext) {
      const { testEnvironmentOptions, rootDir, testRunner } = config.projectConfig;
      const options = readOptions(testEnvironmentOptions.syringe);
      if (/jest-jasmine2/.test(testRunner)) {
        throw new Error(
          "Syringe needs Jest's default runner, jest-circus. Remove testRunner from your Jest configuration.",
        );
      }
      super(config, context);
      const { global } = this;
      // The base has Syringe already.
      if (LINK in global) return;

      let matchers: Matchers | undefined;
      const expectState = (): Matchers | undefined =>
        (matchers ??= (global as { [MATCHERS]?: Matchers })[MATCHERS]);
      const engine = (this.#engine = new Engine({
        ...options,
        global: global as typeof globalThis,
        root: rootDir,
        countAssertion: () => void expectState()!.state.assertionCalls++,
        testers: () => expectState()?.customEqualityTesters ?? NO_TESTERS,
      }));
      listen(this, new Lifecycle(engine));

      const link: Link = (protocol, file, ...rest) => {
        if (protocol === PROTOCOL) return engine.link(file, ...rest);
        throw new global.Error(
          `${file} was compiled by another version of Syringe (protocol ${protocol}, and this is ${PROTOCOL}).\n\n` +
            "Clear Jest's cache: npx jest --clearCache",
        );
      };
      const connect: Connect = (loader) => engine.connect(loader);
      Object.defineProperty(global, LINK, { value: link, configurable: true });
      Object.defineProperty(global, CONNECT, { value: connect, configurable: true });
    }

    override async teardown(): Promise<void> {
      this.#engine?.stop();
      await super.teardown();
    }
  }

  return SyringeEnvironment as EnvironmentClass as Base;
}

/**
 * Makes an environment pass Jest's events on. A base or a subclass may define `handleTestEvent` as a method
 * or as a field, and need not call any other's, so this wraps whichever the instance ends up with.
 */
function listen(environment: JestEnvironment, lifecycle: Lifecycle): void {
  const { setup } = environment;
  environment.setup = async function (this: JestEnvironment) {
    await setup.call(this);
    const own = this.handleTestEvent as Circus.EventHandler | undefined;
    this.handleTestEvent = (event: Circus.Event, state: Circus.State) => {
      lifecycle.handle(event, state);
      return own?.call(this, event as never, state) as never;
    };
  };
}
