import { EventEmitter } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { debuglog } from 'node:util';
import type { PoolOptions, PoolWorker, WorkerRequest, WorkerResponse } from '../vitest-types';
import { Worker, type Kind, type Start } from './worker';
import type { Workers } from './workers';

type Run = Extract<WorkerRequest, { type: 'run' | 'collect' }>;
type Finished = Extract<WorkerResponse, { type: 'testfileFinished' }>;

const debug = debuglog('syringe');

/** What Vitest takes for the new worker of one file. It borrows a real one, and gives it back if it comes clean. */
export class Lease extends EventEmitter implements PoolWorker {
  readonly cacheFs: boolean;
  private setUp?: Start;
  private worker?: Worker;
  private closed?: Promise<void>;

  constructor(
    private readonly workers: Workers,
    readonly name: Kind,
    private readonly options: PoolOptions,
    private readonly mayShare: (file: string) => boolean,
  ) {
    super();
    this.cacheFs = name === 'forks';
  }

  /** See `PoolWorker`. Which worker will do is known only once Vitest names the file. */
  async start(): Promise<void> {
    this.workers.open();
  }

  /** See `PoolWorker`. */
  send(message: WorkerRequest): void {
    if (message.type === 'start') {
      this.setUp = message;
      this.answer('started');
    } else if (message.type === 'run' || message.type === 'collect') {
      this.run(message).catch((error) => this.emit('error', error));
    } else if (message.type === 'stop' && !this.worker) this.answer('stopped');
    else this.worker?.send(message);
  }

  /** See `PoolWorker`. */
  async stop(): Promise<void> {
    await Promise.all([this.worker?.stop(), (this.closed ??= this.workers.close())]);
  }

  /** See `PoolWorker`. Vitest's own workers send plain values. */
  deserialize(data: unknown): unknown {
    return data;
  }

  private async run(request: Run): Promise<void> {
    const { options, workers } = this;
    const { poolId, context } = this.setUp!;
    const [{ filepath }] = request.context.files;
    const isShared = this.mayShare(filepath);
    const waiting = isShared ? workers.take((each) => each.suits(options, poolId)) : undefined;
    const worker = (this.worker = waiting ?? (await Worker.spawn(this.name, options, poolId)));
    // The run may have been cancelled meanwhile.
    if (this.closed) return worker.stop();
    worker.listener = (event, ...args) => {
      const message = args[0] as Finished | undefined;
      if (isShared && message?.type === 'testfileFinished') void this.finish(worker, message, filepath);
      else this.emit(event, ...args);
      // Vitest does not stop a worker that has died.
      if (event === 'exit') void this.stop();
    };
    if (!waiting) {
      const config = { ...context.config, pool: this.name, isolate: !isShared };
      await worker.setUp({ ...this.setUp!, context: { ...context, config } });
    }
    worker.send(request);
  }

  /** Vitest hears that the file is over only after the clean-up, which may still need its services. */
  private async finish(worker: Worker, finished: Finished, file: string): Promise<void> {
    const { spent, error } = finished.error
      ? { ...finished, spent: 'Vitest failed in it' }
      : await worker.clean();
    // Vitest may have yet to answer the worker's last call.
    await setImmediate();
    if (spent) debug('The worker of %s is replaced, because %s.', file, spent);
    else if (!worker.hasExited) {
      this.worker = undefined;
      this.workers.keep(worker);
    }
    this.emit('message', { ...finished, error });
  }

  private answer(type: 'started' | 'stopped'): void {
    queueMicrotask(() => this.emit('message', { __vitest_worker_response__: true, type }));
  }
}
