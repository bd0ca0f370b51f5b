import type { EventEmitter } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { allowanceOf, contexts, type Context } from './context';
import type { Ownership } from './ownership';
import { listen, Senders } from './senders';

interface Arrival {
  server: Server;
  request: IncomingMessage;
  response: ServerResponse;
}

/** Gives each request that a server in this process receives to the work that sent it, until the result is called. */
export function followRequests(ownership: Ownership): () => void {
  const senders = new Senders(ownership);
  const stops = [
    senders.watch(),
    listen({
      'http.server.request.start': ({ server, request, response }: Arrival) => {
        const sender = senders.take(request);
        if (!sender || isSettled(server, ownership.context(), sender)) return;
        announceIn(sender, server, request);
        // The body, and the end of the connection, arrive in the context of the socket.
        emitIn(sender, request);
        emitIn(sender, response);
      },
    }),
  ];
  return () => stops.forEach((stop) => stop());
}

/** Whether the request has its owner already: a test has called `allow` on the server, or the sender started it. */
function isSettled(server: Server, ofServer: Context | undefined, sender: Context): boolean {
  const isAllowed = allowanceOf(server).to !== undefined || ofServer?.allowance?.to?.kind === 'test';
  return isAllowed || (sender.owner !== undefined && sender.owner === ofServer?.owner);
}

/**
 * Makes the server emit this request in the sender's context. A server emits nothing for a request that it rejects by
 * itself, so its `emit` is also restored on the next tick.
 */
function announceIn(context: Context, server: Server, request: IncomingMessage): void {
  pending.get(server)?.();
  const own = Object.getOwnPropertyDescriptor(server, 'emit');
  const restore = (): void => {
    if (pending.get(server) !== restore) return;
    pending.delete(server);
    if (own) Reflect.defineProperty(server, 'emit', own);
    else Reflect.deleteProperty(server, 'emit');
  };
  pending.set(server, restore);
  setEmit(server, (event, ...args) => {
    restore();
    const emit = (): boolean => server.emit(event as string, ...args);
    return args[0] === request ? contexts.run(context, emit) : emit();
  });
  process.nextTick(restore);
}

/** For each server that is about to emit a request, the function that gives it its own `emit` back. */
const pending = new WeakMap<Server, () => void>();

function emitIn(context: Context, emitter: EventEmitter): void {
  setEmit(emitter, (...args) => {
    // Express gives a request another prototype, so this is looked up each time.
    const emit = (): boolean => (Object.getPrototypeOf(emitter) as EventEmitter).emit.apply(emitter, args);
    return allowanceOf(emitter).to ? emit() : contexts.run(context, emit);
  });
}

function setEmit(emitter: EventEmitter, emit: EventEmitter['emit']): void {
  Reflect.defineProperty(emitter, 'emit', { value: emit, writable: true, configurable: true });
}
