import { syncBuiltinESMExports } from 'node:module';
import { Socket } from 'node:net';
import timers from 'node:timers';
import type { VitestApi } from '../vitest-types';
import { afterCall, type Leftovers } from './leftovers';

const { setTimeout, setImmediate, clearTimeout } = timers;
const { getActiveResourcesInfo } = process;
/** How many turns of the event loop, and how many frames, a file's last work may take. */
const TURNS = 20;
const FRAMES = 3;
/** How long a socket may take to close, or an import to end, in milliseconds. */
const GRACE = 100;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * What a file has left to run. Timers are cancelled. Work that is due at once gets to run: a scheduler such as React's
 * would wait for a cancelled task for ever.
 */
export class PendingWork {
  private readonly requestFrame = Reflect.get(globalThis, 'requestAnimationFrame') as
    ((callback: () => void) => unknown) | undefined;
  private wantsFrame = false;
  /** How many timers of `timers/promises` are pending. Nobody else can cancel one. */
  private sleepers = 0;
  /** What the worker and its environment hold open. */
  private readonly held: string[];

  constructor(
    leftovers: Leftovers,
    private readonly vi: VitestApi['vi'],
  ) {
    for (const name of ['setTimeout', 'setInterval'] as const) {
      const isGlobal = globalThis[name] === timers[name];
      afterCall(timers, name, ({ result }) => {
        const timer = new WeakRef(result as NodeJS.Timeout);
        leftovers.add(() => clearTimeout(timer.deref()));
      });
      if (isGlobal) Object.assign(globalThis, { [name]: timers[name] });
    }
    afterCall(timers.promises, 'setTimeout', ({ result }) => {
      const wake = (): number => this.sleepers--;
      this.sleepers++;
      (result as Promise<unknown>).then(wake, wake);
    });
    syncBuiltinESMExports();
    // Each opens its pipe when it is first read.
    void [process.stdin, process.stdout, process.stderr];
    this.held = getActiveResourcesInfo().filter((kind) => !/^(?:Immediate|FSReq)/.test(kind));
    if (this.requestFrame) {
      afterCall(globalThis, 'requestAnimationFrame' as never, () => (this.wantsFrame = true));
    }
  }

  /** Lets the work run that is due at once. Throws if there is no end to it. */
  async drain(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('a module is still loading')), GRACE * 10);
      this.vi.dynamicImportSettled().then(resolve, reject);
    }).finally(() => clearTimeout(timer));
    for (let frame = 0; this.wantsFrame; frame++) {
      if (frame === FRAMES) throw new Error('an animation is still running');
      this.wantsFrame = false;
      await new Promise<void>((resolve) => this.requestFrame!.call(globalThis, resolve));
    }
    for (let turn = 0; turn < TURNS && getActiveResourcesInfo().includes('Immediate'); turn++) {
      await new Promise((resolve) => setImmediate(resolve));
    }
  }

  /** Throws if anything is still open that could run the file's code: a server, a socket, a child process. */
  async checkEnded(): Promise<void> {
    for (let waited = 0; this.open().length > 0; waited += 10) {
      if (waited >= GRACE) throw new Error(`it left something open (${this.open().join(', ')})`);
      await pause(10);
    }
  }

  private open(): string[] {
    // The file's own timers are cancelled, so these are Vitest's.
    const open = getActiveResourcesInfo().filter((kind) => kind !== 'Timeout');
    for (const kind of [...this.held, ...deadSockets().map(() => 'TCPSocketWrap')]) {
      if (open.includes(kind)) open.splice(open.indexOf(kind), 1);
    }
    if (this.sleepers > 0) open.push('a timer of timers/promises');
    return [...new Set(open)];
  }
}

/** MSW 3 and Nock 15 never close the handle of a mocked socket, so Node lists it for ever. Only this tells whose it is. */
function deadSockets(): unknown[] {
  const handles = (process as { _getActiveHandles?(): unknown[] })._getActiveHandles?.() ?? [];
  return handles.filter((each) => each instanceof Socket && each.destroyed);
}
