import { getHeapStatistics } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import { CLEAN, type Cleaned } from '../handover';
import { checkSharing, discountEnvironment } from '../internals';
import { addNote } from '../notes';
import { on } from '../runner-events';
import { isTimeout } from '../timeouts';
import type { Suite, Test, TestRunner } from '../vitest-types';
import type { Worker } from '../worker-state';
import { failureNote } from './failure-note';
import { PackageHooks } from './package-hooks';
import { Packages, type PackageListener } from './packages';
import { Surroundings } from './surroundings';

/** A worker is replaced when its heap holds this many bytes, or half of what it may. */
const HEAP = 2 ** 30;

interface Parts {
  surroundings: Surroundings;
  hooks: PackageHooks;
  packages: Packages;
}

/** Makes one worker fit for file after file, or tells the pool why it is not. */
export class Sharing {
  private parts?: Parts;
  private earlierFiles = 0;
  private isRunningTests = false;
  private hasNoted = false;
  private fixtureCleanUps: (() => unknown)[] = [];
  private spent?: string;

  /** Waits for the pool to ask for a clean-up. `endFile` stops the file's engine. */
  constructor(
    private readonly worker: Worker,
    private readonly endFile: () => Promise<void>,
  ) {
    checkSharing(worker.version, worker.modules);
    const send = parentPort ? parentPort.postMessage.bind(parentPort) : process.send!.bind(process);
    (parentPort ?? process).on('message', async (message?: { type?: unknown }) => {
      if (message?.type === CLEAN) send(await this.clean());
    });
  }

  /** Listens to the runner of the next file. */
  follow(runner: TestRunner): void {
    if (this.earlierFiles > 0) discountEnvironment();
    // Vitest has set up its own globals only by then.
    on(runner, 'importFile', () => void (this.parts ??= this.start()));
    on(runner, 'onCollected', (files) => {
      for (const file of files) this.review(file);
      this.isRunningTests = true;
    });
    on(runner, 'onAfterRunTask', (test) => this.review(test));
    on(runner, 'onAfterRunSuite', (suite) => this.review(suite));
    // The modules that define a worker's fixtures end with the file, so the fixtures do too.
    runner.onCleanupWorkerContext = (cleanUp) => void this.fixtureCleanUps.push(cleanUp);
  }

  private start(): Parts {
    const { vitest } = this.worker;
    const hooks = new PackageHooks(vitest);
    const packages = new Packages(this.worker, {
      loading: (id, isAsync) => this.loading(id, isAsync),
      using: (file, isByNode) => hooks.replay(file, isByNode),
      required: (file, exports) => this.parts?.surroundings.watchLibrary(file, exports),
      builtIn: (exports) =>
        this.parts!.surroundings.globals.watch((exports as { default?: unknown }).default),
    });
    // Last, as its baseline has to include what the others have wrapped.
    const surroundings = new Surroundings(vitest, (what) => (this.spent ??= what));
    return { surroundings, hooks, packages };
  }

  /** A package runs once, so what it does as it loads has to last. */
  private loading(id: string, isAsync: boolean): ReturnType<PackageListener['loading']> {
    if (!this.parts) return () => {};
    const { surroundings, hooks } = this.parts;
    if (this.worker.vitest.vi.isFakeTimers()) {
      this.spent ??= `${id} loaded under fake timers, and may have kept them`;
    }
    // A test may go on beside the load, and then there is no telling whose doing a change is.
    const end = isAsync && this.isRunningTests ? surroundings.observe() : surroundings.adopt();
    const endRecording = hooks.record(id);
    return ({ exports, hasFailed }) => {
      endRecording();
      surroundings.methods.add(exports);
      if (end()) this.spent ??= `a global changed while a test was loading ${id}`;
      if (hasFailed) this.spent ??= `${id} failed to load`;
    };
  }

  private review(task: Test | Suite): void {
    if (task.result?.errors?.some(isTimeout)) {
      this.spent ??= 'a test or a hook timed out, and may still be running';
    }
    if (this.earlierFiles > 0) this.hasNoted ||= addNote(task, failureNote(task.file, this.earlierFiles));
  }

  private async clean(): Promise<Cleaned> {
    const answer: Cleaned = { type: CLEAN };
    try {
      for (const cleanUp of this.fixtureCleanUps.splice(0)) await cleanUp();
    } catch (error) {
      const { name, message = String(error), stack } = Object(error) as Error;
      return { ...answer, spent: 'the clean-up of a fixture failed', error: { name, message, stack } };
    }
    try {
      if (!this.spent) await this.reset();
    } catch (error) {
      this.spent ??= (error as Error).message;
    }
    return { ...answer, spent: this.spent };
  }

  private async reset(): Promise<void> {
    const { surroundings, hooks, packages } = this.parts!;
    await this.endFile();
    await surroundings.restore();
    await packages.reset();
    hooks.reset();
    this.earlierFiles++;
    this.isRunningTests = this.hasNoted = false;
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    if (used > Math.min(HEAP, limit / 2)) throw new Error(`its heap holds ${Math.round(used / 2 ** 20)} MB`);
  }
}
