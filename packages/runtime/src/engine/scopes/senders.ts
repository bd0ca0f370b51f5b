import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { ClientRequest, type IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { obtain } from '../values/obtain';
import type { Context } from './context';
import type { Ownership } from './ownership';
import { withStackLimit } from './place';

/** A request that has left a client, and has not reached a server here. */
interface Sent {
  request: { method: string; path: string };
  context: Context | undefined;
}

type UndiciMessage = { request: Sent['request']; socket: Socket };

/** A server may read a request after its client has hung up. */
const GRACE_MS = 1000;
/**
 * undici dispatches a queued, retried or redirected request from a socket's callback, which is not the
 * sender's work.
 */
const UNDICI_CALLBACK = /onDrain|kDrain|kOnDrain|(?:Redirect|Retry)Handler/;

/** Knows which work sent each HTTP request, by the connection that carries it and its place in the queue there. */
export class Senders {
  private readonly connections = new Map<string, Sent[]>();
  private readonly queues = new WeakMap<Socket, Sent[]>();
  private readonly created = new WeakMap<object, Sent & { queue?: Sent[] }>();

  constructor(private readonly ownership: Ownership) {}

  /** Watches the clients in this process, until the returned function is called. */
  watch(): () => void {
    const stops = [this.watchUndici(), this.watchHttp()];
    return () => stops.forEach((stop) => stop());
  }

  /** The context of the work that sent a request which a server has just received. To be asked once. */
  take({ socket, method, url }: IncomingMessage): Context | undefined {
    const queue = this.connections.get(`${remoteEnd(socket)} ${localEnd(socket)}`);
    const request = queue?.[0]?.request;
    return request && request.method === method && request.path === url ? queue.shift()!.context : undefined;
  }

  /** `fetch` is undici, which may have several requests on the way on one connection. */
  private watchUndici(): () => void {
    const done = ({ request }: UndiciMessage): void => {
      const sent = this.created.get(request);
      if (sent?.queue?.includes(sent)) sent.queue.splice(sent.queue.indexOf(sent), 1);
    };
    return listen({
      'undici:request:create': ({ request }: UndiciMessage) =>
        this.created.set(request, { request, context: this.undiciSender() }),
      'undici:client:sendHeaders': ({ request, socket }: UndiciMessage) => {
        const sent = obtain(this.created, request, () => ({ request, context: undefined }));
        (sent.queue = this.queueOf(socket)).push(sent);
      },
      'undici:request:headers': done,
    });
  }

  private undiciSender(): Context | undefined {
    const isInCallback = UNDICI_CALLBACK.test(withStackLimit(12, () => new Error()).stack ?? '');
    return isInCallback ? { file: this.ownership.tree.file } : this.ownership.context();
  }

  /**
   * Wraps `onSocket`, because Node's diagnostics channel reports a request only once its whole body is sent, and a
   * server may have it long before that.
   */
  private watchHttp(): () => void {
    const { prototype } = ClientRequest;
    const { onSocket } = prototype;
    let send: ((request: ClientRequest, socket: Socket) => void) | undefined = (request, socket) => {
      const { method, path } = request;
      this.queueOf(socket).splice(0, Infinity, {
        request: { method, path },
        context: this.ownership.context(),
      });
    };
    function noted(this: ClientRequest, ...args: [Socket]): void {
      if (typeof args[0]?.once === 'function') send?.(this, args[0]);
      onSocket.apply(this, args);
    }
    prototype.onSocket = noted;
    return () => {
      send = undefined;
      if (prototype.onSocket === noted) prototype.onSocket = onSocket;
    };
  }

  private queueOf(socket: Socket): Sent[] {
    return obtain(this.queues, socket, () => {
      const queue: Sent[] = [];
      if (socket.connecting) socket.prependOnceListener('connect', () => this.register(socket, queue));
      else this.register(socket, queue);
      return queue;
    });
  }

  private register(socket: Socket, queue: Sent[]): void {
    // The two ends of a Unix socket have no names to match.
    if (socket.localPort === undefined) return;
    const key = `${localEnd(socket)} ${remoteEnd(socket)}`;
    const forget = (): void => void (this.connections.get(key) === queue && this.connections.delete(key));
    this.connections.set(key, queue);
    socket.once('close', () => (queue.length > 0 ? setTimeout(forget, GRACE_MS).unref() : forget()));
  }
}

/** Subscribes to some diagnostics channels, until the returned function is called. */
export function listen(listeners: Record<string, (message: never) => unknown>): () => void {
  const entries = Object.entries(listeners) as [string, (message: unknown) => void][];
  for (const [name, listener] of entries) subscribe(name, listener);
  return () => entries.forEach(([name, listener]) => unsubscribe(name, listener));
}

function localEnd({ localAddress, localPort }: Socket): string {
  return nameOfEnd(localAddress, localPort);
}

function remoteEnd({ remoteAddress, remotePort }: Socket): string {
  return nameOfEnd(remoteAddress, remotePort);
}

/** A server that listens on IPv6 sees an IPv4 address with a prefix. */
function nameOfEnd(address: string | undefined, port: number | undefined): string {
  return `${address?.replace(/^::ffff:/, '')}/${port}`;
}
