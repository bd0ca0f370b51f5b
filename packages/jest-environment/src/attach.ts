import type { JestEnvironment } from '@jest/environment';
import type { Circus, Config } from '@jest/types';
import { prepareToRead } from '@syringe/babel-plugin/kept-sources';
import { BEFORE_LOAD, LINK, PROTOCOL, type Link } from '@syringe/babel-plugin/protocol';
import { CONNECT, type Connect } from '@syringe/runtime/connection';
import { Engine } from '@syringe/runtime/engine';
import { expectState } from './expect-state';
import { gatesIn } from './gates';
import { JestMocks } from './jest-mocks';
import { checkJestVersion } from './jest-version';
import { Lifecycle } from './lifecycle';
import { LoadFailure } from './load-failure';
import { JestModuleLoader } from './module-loader';
import { JestModuleRegistry } from './module-registry';
import { optionsOf, type SyringeOptions } from './options';
import { WORDS } from './words';

/** Checks that Syringe can run in a project, and gives its options. */
export function settingsOf(config: Config.ProjectConfig): Required<SyringeOptions> {
  checkJestVersion(config);
  const settings = optionsOf(config);
  if (/jest-jasmine2/.test(config.testRunner)) {
    throw new Error(
      "Syringe needs Jest's default runner, jest-circus. Remove testRunner from your Jest configuration.",
    );
  }
  return settings;
}

/** Adds Syringe to an environment that is not yet set up, unless it has Syringe already. */
export function attach(environment: JestEnvironment, config: Config.ProjectConfig): void {
  const { global, setup, teardown } = environment;
  if (LINK in global) return;
  const modules = new JestModuleRegistry();
  const mocks = new JestMocks(environment, config);
  const runner = {
    global: global as typeof globalThis,
    root: config.rootDir,
    words: WORDS,
    modules,
    loader: new JestModuleLoader(environment, config, modules),
    mocks,
    ...expectState(global),
  };
  const settings = settingsOf(config);
  const engine = new Engine(runner, settings);
  const loadFailure = new LoadFailure(runner.global.Error);

  const { gateFor } = gatesIn(environment);
  const link: Link = (protocol, file, ...rest) => {
    if (protocol >= 1 && protocol <= PROTOCOL) return gateFor(protocol, engine.link(file, ...rest));
    throw new global.Error(
      `${file} was compiled by another version of Syringe (protocol ${protocol}, and this is ${PROTOCOL}).\n\n` +
        "Clear Jest's cache: npx jest --clearCache",
    );
  };
  const connect: Connect<NodeJS.Require> = (sandboxRequire) => {
    modules.open(sandboxRequire);
    prepareToRead();
    return engine.connect();
  };
  Object.defineProperty(global, LINK, { value: link, configurable: true });
  Object.defineProperty(global, BEFORE_LOAD, {
    value: engine.beforeLoad(() => loadFailure.watch()),
    configurable: true,
  });
  Object.defineProperty(global, CONNECT, { value: connect, configurable: true });
  // Jest runs `setupFiles` ahead of `setup`. But a subclass can bring a mocker of its own only after this.
  const isolate = (): void => void (settings.isolateJestMocks && mocks.isolate(engine.isolate()));
  isolate();
  environment.setup = async function () {
    await setup.call(this);
    isolate();
    listen(this, new Lifecycle(engine, loadFailure, () => mocks.startConcurrentTest()));
  };
  environment.teardown = function () {
    loadFailure.explain(() => engine.notesOnLoading());
    engine.stop();
    mocks.stop();
    return teardown.call(this);
  };
}

/**
 * Makes an environment pass Jest's events on to its engine. A base or a subclass may define `handleTestEvent` as a
 * method or as a field, and need not call any other's, so this wraps whichever the instance has once it is set up.
 */
function listen(environment: JestEnvironment, lifecycle: Lifecycle): void {
  const own = environment.handleTestEvent as Circus.EventHandler | undefined;
  environment.handleTestEvent = (event: Circus.Event, state: Circus.State) => {
    const work = lifecycle.handle(event, state);
    const ofOwn = own?.call(environment, event as never, state);
    return (work ? Promise.all([work, ofOwn]) : ofOwn) as never;
  };
}
