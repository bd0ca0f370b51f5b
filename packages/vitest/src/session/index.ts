import type { BeforeLoad } from '@syringe/babel-plugin/protocol';
import type { Connection } from '@syringe/runtime/connection';
import { Engine } from '@syringe/runtime/engine';
import { isReportTimer } from '../internals';
import type { Link } from '../links';
import type { Progress, Worker } from '../worker-state';
import { expectState } from './expect-state';
import { exposeFrames } from './frames';
import { Lifecycle } from './lifecycle';
import { withMetaEnv } from './meta-env';
import { VitestMocks } from './mocks';
import { VitestModuleLoader } from './module-loader';
import { VitestModuleRegistry } from './module-registry';
import { SharedModules } from './shared-modules';
import { WORDS } from './words';

/** The engine of one test file, joined to Vitest. */
export class Session {
  readonly lifecycle: Lifecycle;
  private readonly engine: Engine;
  private readonly registry: VitestModuleRegistry;
  private readonly loader: VitestModuleLoader;
  private readonly mocks: VitestMocks;
  private readonly shared: SharedModules;
  private readonly restoreFrames = exposeFrames();
  private connection?: Connection;
  private setUps?: BeforeLoad;

  /** Starts the engine, and tells it all that has happened without it. */
  constructor(
    private readonly worker: Worker,
    private readonly progress: Progress,
  ) {
    const { vitest, settings, links } = worker;
    this.registry = new VitestModuleRegistry(worker, progress);
    this.loader = new VitestModuleLoader(worker, progress, this.registry);
    this.mocks = new VitestMocks(vitest.vi);
    const runner = {
      global: globalThis,
      root: worker.root,
      modules: this.registry,
      loader: this.loader,
      mocks: this.mocks,
      words: WORDS,
      isOwnTimer: isReportTimer,
      ...expectState(vitest, (scope) => this.lifecycle.testOf(scope)),
    };
    this.engine = new Engine(runner, settings);
    this.shared = new SharedModules(worker, progress);
    for (const link of links) this.lead(link);
    this.shared.catchUp();
    if (!progress.isLoading) this.shared.endLoading();
    this.lifecycle = new Lifecycle(this.engine, vitest, progress, () => this.loader.warnings());
  }

  /** Leads a compiled module to this engine. */
  link(link: Link): void {
    const namesTargets = link.isAnnouncement && link.file === this.progress.file?.filepath;
    if (namesTargets) this.shared.meetTargets(() => this.lead(link));
    else this.lead(link);
  }

  /** The tests are about to run. */
  endLoading(): void {
    this.shared.endLoading();
    this.lifecycle.endLoading();
  }

  /** The connection, for a verb that is being called. */
  verbs(): Connection {
    this.shared.startMocking();
    return this.connect();
  }

  /** The file imports `syringe`. */
  connect(): Connection {
    if (!this.connection) {
      this.connection = withMetaEnv(this.engine.connect());
      Object.setPrototypeOf(this.connection.MockerApiError.prototype, this.worker.MockerApiError.prototype);
    }
    return this.connection;
  }

  /** What a file's hoisted statements call. */
  beforeLoad(): BeforeLoad {
    this.shared.startMocking();
    return (this.setUps ??= this.engine.beforeLoad());
  }

  /** Restores everything, since the worker may go on to another file. */
  async stop(): Promise<void> {
    this.lifecycle.stop();
    this.engine.stop();
    this.restoreFrames();
    this.mocks.stop();
    this.registry.stop();
    const links = [...this.worker.links];
    if (!this.progress.runner?.config.isolate) this.shared.stop();
    for (const link of links) link.leadTo(undefined);
    await this.loader.stop();
  }

  private lead(link: Link): void {
    link.leadTo(this.engine.link(link.file, link.facts, link.sites, link.classes));
  }
}
