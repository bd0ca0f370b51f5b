import { setImmediate } from 'node:timers/promises';
import type { Worker } from './worker';

/** How many workers wait under one `VITEST_POOL_ID`. Each project and environment needs its own. */
const IDLE_PER_ID = 3;

/** The workers that wait for a file. They last as long as some file is running, so watch mode starts with none. */
export class Workers {
  private idle: Worker[] = [];
  private readonly closing = new Set<Promise<void>>();
  private leases = 0;

  /** A file is about to run. */
  open(): void {
    this.leases++;
  }

  /** A waiting worker, if one suits. */
  take(suits: (worker: Worker) => boolean): Worker | undefined {
    const worker = this.idle.find(suits);
    this.idle = this.idle.filter((each) => each !== worker);
    return worker;
  }

  /** Keeps a clean worker for a later file. */
  keep(worker: Worker): void {
    this.idle.push(worker);
    // One that speaks now is still running some of its last file.
    worker.listener = () => this.dismiss(worker);
    const peers = this.idle.filter(({ poolId }) => poolId === worker.poolId);
    if (peers.length > IDLE_PER_ID) this.dismiss(peers[0]);
  }

  /** A file is over. Vitest starts the next at once, so if none is running a moment later, the run is over too. */
  async close(): Promise<void> {
    this.leases--;
    await setImmediate();
    if (this.leases === 0) for (const worker of this.idle) this.dismiss(worker);
    await Promise.all(this.closing);
  }

  private dismiss(worker: Worker): void {
    this.take((each) => each === worker);
    worker.listener = undefined;
    const closed = worker.tearDown().finally(() => this.closing.delete(closed));
    this.closing.add(closed);
  }
}
