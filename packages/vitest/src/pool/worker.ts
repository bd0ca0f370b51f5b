import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { CLEAN, type Cleaned } from '../handover';
import type { PoolOptions, PoolWorker, VitestNode, WorkerRequest } from '../vitest-types';

/** The pools whose workers can be shared. */
export type Kind = 'forks' | 'threads';
/** The message that sets a worker up. */
export type Start = Extract<WorkerRequest, { type: 'start' }>;

interface Answer {
  type: string;
  error?: unknown;
}

/** As long as Vitest itself gives a worker to start, or to stop. */
const PATIENCE = 60_000;

/** One of Vitest's own workers, seen from the main process. */
export class Worker {
  /** Takes the worker's events, but for the answers that this class waits for. */
  listener?: (event: string, ...args: unknown[]) => void;
  /** Whether its process or thread has ended. */
  hasExited = false;
  private waiting?: { type: string; settle: (answer?: Answer) => void };

  private constructor(
    private readonly own: PoolWorker,
    private readonly options: PoolOptions,
    readonly poolId: number,
  ) {
    for (const event of ['message', 'error', 'exit']) own.on(event, (...args) => this.receive(event, args));
  }

  /** Starts a process or a thread. */
  static async spawn(kind: Kind, options: PoolOptions, poolId: number): Promise<Worker> {
    // By its path, since a plain import could find another copy than the one that is running.
    const vitest = (await import(pathToFileURL(path.join(options.distPath, 'node.js')).href)) as VitestNode;
    const own = new (kind === 'forks' ? vitest.ForksPoolWorker : vitest.ThreadsPoolWorker)(options);
    await own.start();
    return new Worker(own, options, poolId);
  }

  /** Whether it was started as a file needs it. */
  suits({ project, environment }: PoolOptions, poolId: number): boolean {
    const { options } = this;
    return (
      poolId === this.poolId &&
      project === options.project &&
      isDeepStrictEqual(environment, options.environment)
    );
  }

  /** Passes a message on. */
  send(message: WorkerRequest): void {
    if (!this.hasExited) this.own.send(message);
  }

  /** Sets up the test environment. */
  async setUp(request: Start): Promise<void> {
    const { error } = (await this.ask(request, 'started')) ?? { error: 'The worker did not start.' };
    if (error) throw new Error('Failed to start a worker.', { cause: error });
  }

  /** Has it clear away its last file. */
  async clean(): Promise<Omit<Cleaned, 'type'>> {
    const { teardownTimeout } = this.options.project.vitest.config;
    return (await this.ask({ type: CLEAN }, CLEAN, teardownTimeout)) ?? { spent: 'its clean-up did not end' };
  }

  /** Tears down the test environment, and ends the worker. */
  async tearDown(): Promise<void> {
    const answer = await this.ask({ __vitest_worker_request__: true, type: 'stop' }, 'stopped');
    if (answer?.error) this.options.project.vitest.state.catchError(answer.error, 'Teardown Error');
    await this.stop();
  }

  /** Ends the process or the thread. */
  async stop(): Promise<void> {
    if (!this.hasExited) await this.own.stop();
  }

  /** Gives nothing if the worker ends or stays silent. */
  private ask(request: object, type: string, timeout = PATIENCE): Promise<Answer | undefined> {
    return new Promise((resolve) => {
      if (this.hasExited) return resolve(undefined);
      const settle = (answer?: Answer): void => {
        clearTimeout(timer);
        this.waiting = undefined;
        resolve(answer);
      };
      const timer = setTimeout(settle, timeout);
      this.waiting = { type, settle };
      this.send(request as WorkerRequest);
    });
  }

  private receive(event: string, args: unknown[]): void {
    const { waiting } = this;
    const answer = args[0] as Answer | undefined;
    if (event === 'message' && waiting && answer?.type === waiting.type) return waiting.settle(answer);
    if (event === 'exit') this.hasExited = true;
    this.listener?.(event, ...args);
    if (event === 'exit') waiting?.settle();
  }
}
