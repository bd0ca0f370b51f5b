import { HANDOVER, type Handover } from '../handover';
import { checkApi, moduleRunner } from '../internals';
import type { Sharing } from '../sharing';
import type { TestRunner, VitestApi } from '../vitest-types';
import { listen } from './events';
import { TestFiles } from './test-files';

type RunnerClass = new (config: TestRunner['config']) => TestRunner;

class MockerApiError extends Error {}
MockerApiError.prototype.name = 'MockerApiError';

let files: TestFiles | undefined;
let sharing: Sharing | undefined;

/** Gives the class that Vitest takes as its `runner`: its own or the user's, with Syringe listening. */
export async function createRunner(): Promise<RunnerClass> {
  const modules = moduleRunner('this version');
  // A plain import could find another copy than the one that is running.
  const vitest = (await modules.import('vitest')) as VitestApi;
  const handover = vitest.inject(HANDOVER as never) as Handover;
  checkApi(handover.version, vitest);
  const running = (files ??= new TestFiles({
    ...handover,
    vitest,
    modules,
    links: new Set(),
    MockerApiError,
  }));
  const Base = handover.runner
    ? ((await modules.import(handover.runner)) as { default: RunnerClass }).default
    : (vitest.TestRunner as RunnerClass);

  return class extends Base {
    constructor(config: TestRunner['config']) {
      super(config);
      listen(this, running);
      if (!handover.sharesWorkers || config.isolate) return;
      const { Sharing }: typeof import('../sharing') = require('../sharing/index');
      (sharing ??= new Sharing(running.worker, () => running.finish())).follow(this);
    }
  };
}
