import { existsSync, readFileSync } from 'node:fs';
import { BEFORE_LOAD, LINK, PROTOCOL, type Link as LinkFunction } from '@syringe/babel-plugin/protocol';
import { CONNECT } from '@syringe/runtime/connection';
import { gateFor } from '@syringe/runtime/gate';
import { Link } from '../links';
import { forget, projectModules } from '../loaded-modules';
import { mayImportSyringe, maySetUp } from '../source-text';
import type { Session } from '../session';
import type { File, Suite, TestRunner } from '../vitest-types';
import type { Progress, Worker } from '../worker-state';
import { openEnvironment } from './environment';

/**
 * Follows the test files of one worker. Each gets an engine of its own, but only once it needs one: a file that never
 * imports `syringe` does not even load the engine's code.
 */
export class TestFiles {
  private progress: Progress = { inherited: [], defining: [], isLoading: true };
  private session?: Session;
  private isOver = false;
  private closeEnvironment?: () => void;

  /** Provides the globals that compiled code and the `syringe` module look for. */
  constructor(readonly worker: Worker) {
    const link: LinkFunction = (protocol, file, facts, sites, classes) => {
      if (protocol < 1 || protocol > PROTOCOL) throw new Error(otherProtocol(file, protocol));
      const { shim } = this.add(new Link(file, facts, sites, classes, () => this.progress.isLoading));
      return gateFor(protocol, shim);
    };
    // Both outlive a test file where a worker runs several.
    const connection = forwardingTo((name) =>
      name === 'MockerApiError' ? worker : this.requireSession().verbs(),
    );
    const beforeLoad = forwardingTo(() => this.requireSession().beforeLoad());
    Object.defineProperty(globalThis, LINK, { value: link, configurable: true });
    Object.defineProperty(globalThis, BEFORE_LOAD, { value: beforeLoad, configurable: true });
    Object.defineProperty(globalThis, CONNECT, { value: () => connection, configurable: true });
  }

  /** What takes the events of the running file, if it has an engine. */
  get lifecycle(): Session['lifecycle'] | undefined {
    return this.session?.lifecycle;
  }

  /** A test file, or one of its setup files, is about to load. */
  async start(runner: TestRunner, file: File): Promise<void> {
    const { worker } = this;
    if (this.progress.file === file) return;
    // `vitest list` collects a file and never runs it.
    if (this.progress.file) await this.finish();
    const sources = [file.filepath, ...runner.config.setupFiles].map(sourceOf);
    // The engine starts too late for a module that keeps `process.env` as it loads.
    if (sources.some(mayImportSyringe)) this.closeEnvironment ??= openEnvironment();
    if (this.isOver) {
      // What runs before the imports can only reach modules that have yet to load.
      if (sources.some(maySetUp)) forget(worker, projectModules(worker));
      this.progress = { inherited: [...worker.links], defining: [], isLoading: true };
      this.session = undefined;
      this.isOver = false;
    }
    Object.assign(this.progress, { runner, file, required: new Set(Object.keys(require.cache)) });
    for (const link of worker.links) this.startIfNeeded(link);
  }

  /** The body of a `describe` is about to run. */
  enterBlock(suite: Suite): void {
    this.progress.defining.push(suite);
    this.lifecycle?.enterDefinition(suite);
  }

  /** The innermost `describe` is defined. */
  leaveBlock(): void {
    const suite = this.progress.defining.pop()!;
    this.lifecycle?.leaveDefinition(suite);
  }

  /** The tests are about to run. */
  endLoading(): void {
    this.progress.isLoading = false;
    this.session?.endLoading();
  }

  /** The running file is over. */
  async finish(): Promise<void> {
    if (this.isOver) return;
    this.isOver = true;
    await this.session?.stop();
    this.closeEnvironment?.();
    this.closeEnvironment = undefined;
    const { links } = this.worker;
    const { file, runner } = this.progress;
    forget(
      this.worker,
      projectModules(this.worker).filter((node) => node.file === file?.filepath),
    );
    // A setup file runs again for each test file, but Node runs the module that announces its targets only once.
    for (const link of links) {
      const runsAgain = runner?.config.setupFiles.includes(link.file) && !link.isAnnouncement;
      if (runsAgain || link.file === file?.filepath) links.delete(link);
    }
  }

  private add(link: Link): Link {
    this.startIfNeeded(link);
    this.worker.links.add(link);
    if (!this.isOver) this.session?.link(link);
    return link;
  }

  private startIfNeeded(link: Link): void {
    if (link.usesSyringe) this.requireSession().connect();
    else if (link.hasMarks) this.requireSession();
  }

  private requireSession(): Session {
    if (this.session) return this.session;
    this.closeEnvironment ??= openEnvironment();
    const { Session }: typeof import('../session') = require('../session/index');
    return (this.session = new Session(this.worker, this.progress));
  }
}

function sourceOf(file: string): string {
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}

function forwardingTo(current: (name: string | symbol) => object): object {
  return new Proxy({}, { get: (_, key) => Reflect.get(current(key), key) });
}

function otherProtocol(file: string, protocol: number): string {
  return (
    `${file} was compiled by another version of Syringe (protocol ${protocol}, and this is ${PROTOCOL}).\n\n` +
    "Build it again, and clear Vitest's cache: npx vitest --clearCache"
  );
}
