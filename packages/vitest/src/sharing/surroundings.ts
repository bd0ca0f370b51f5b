import { syncBuiltinESMExports } from 'node:module';
import { performance } from 'node:perf_hooks';
import type { VitestApi } from '../vitest-types';
import { Baseline } from './baseline';
import { watchMatchers, watchMocks, watchSerializers } from './expect-state';
import { Globals } from './globals';
import { Leftovers } from './leftovers';
import { interceptors, watchSettings } from './libraries';
import { PackageMethods } from './package-methods';
import { Page } from './page';
import { PendingWork } from './pending-work';
import { swallowErrors, watchProcess } from './process-state';

/** All that a file can change in its worker, other than modules. */
export class Surroundings {
  readonly globals: Globals;
  readonly methods: PackageMethods;
  /** What a package may set up as it loads. */
  private readonly settings = new Baseline();
  /** What any running test changes all the time. */
  private readonly contents = new Baseline();
  private readonly leftovers = new Leftovers();
  private readonly work: PendingWork;
  private readonly page?: Page;

  /** Takes them as they are before the first file. */
  constructor(
    private readonly vitest: VitestApi,
    cannotUndo: (what: string) => void,
  ) {
    const { settings, contents, leftovers } = this;
    // What wraps a function comes first, so that the wrapper is part of the baseline.
    this.work = new PendingWork(leftovers, vitest.vi);
    if ('document' in globalThis) this.page = new Page(leftovers, cannotUndo);
    watchSerializers(leftovers, vitest);
    this.methods = new PackageMethods(vitest.vi);
    this.globals = new Globals(settings, vitest);
    this.globals.start();
    this.page?.watch(contents, this.globals);
    settings.add(interceptors());
    watchProcess(settings);
    watchMatchers(settings, vitest);
    watchMocks(contents, vitest);
  }

  /** Takes in a CommonJS file of a package, which has just run. */
  watchLibrary(file: string, exports: unknown): void {
    watchSettings(file, exports, this.settings, this.leftovers);
  }

  /** Whatever happens from now until the result is called holds for every later file. */
  adopt(): () => false {
    const ends = [this.settings, this.contents, this.leftovers].map((each) => each.adopt());
    return () => {
      for (const end of ends) end();
      return false;
    };
  }

  /** The result says whether a global or a setting has changed since now. If so, the worker is fit for no other file. */
  observe(): () => boolean {
    return this.settings.adopt();
  }

  /** Undoes what the last file did. Throws the reason if that cannot be done. */
  async restore(): Promise<void> {
    const { vi } = this.vitest;
    // In a worker of its own, none of the work that runs now would have run at all.
    swallowErrors();
    vi.useRealTimers().unstubAllEnvs().unstubAllGlobals();
    await this.work.drain();
    this.leftovers.end();
    this.settings.restore();
    this.page?.reset();
    this.contents.restore();
    this.methods.restore();
    vi.clearAllMocks();
    performance.clearMarks();
    performance.clearMeasures();
    // Taking a node away can start a timer, and can change a global.
    this.leftovers.end();
    await this.work.checkEnded();
    syncBuiltinESMExports();
  }
}
