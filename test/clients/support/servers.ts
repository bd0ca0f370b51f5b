/** Loopback servers that note what reaches them, and speak just enough of each protocol to answer. */
import { once } from 'node:events';
import * as http from 'node:http';
import * as net from 'node:net';

const requests: string[] = [];
const sockets = new Set<net.Socket>();

/** What has reached the servers since this was last called. */
export const takeRequests = () => requests.splice(0);

function answerHttp(request: http.IncomingMessage, response: http.ServerResponse) {
  requests.push(`${request.method} ${request.url!.split('?')[0]}`);
  request.resume().on('end', () => {
    const headers = { 'content-type': 'application/json', etag: 'real', connection: 'close' };
    response.writeHead(200, headers).end(request.method === 'PUT' ? '' : '{ "id": "real", "name": "real" }');
  });
}

/** Turns each client away, with words that a test can know it by. */
function answerPostgres(socket: net.Socket) {
  requests.push('postgres');
  const fields = Buffer.from('SFATAL\0CXX000\0MThe real database\0\0');
  const head = Buffer.from('E....');
  head.writeInt32BE(fields.length + 4, 1);
  socket.once('data', () => socket.end(Buffer.concat([head, fields])));
}

function answerRedis(socket: net.Socket) {
  socket.on('data', (data: Buffer) => {
    for (const [, command] of String(data).matchAll(/\*\d+\r\n\$\d+\r\n(\w+)/g)) {
      requests.push(`redis ${command}`);
      socket.write('+real\r\n');
    }
  });
}

const OP_REPLY = 1;
const OP_QUERY = 2004;

function answerMongo(socket: net.Socket) {
  const { BSON } = (require('mongoose') as typeof import('mongoose')).mongo;
  socket.on('data', (data: Buffer) => {
    const code = data.readInt32LE(12);
    const [, command] =
      /\0(find|insert|update|delete|aggregate)\0/.exec(data.toString('latin1').replaceAll('\x02', '\0')) ??
      [];
    if (command) requests.push(`mongo ${command}`);
    const cursor = { id: BSON.Long.ZERO, ns: 'dummy.users', firstBatch: [{ name: 'real' }] };
    const body = BSON.serialize({
      ok: 1,
      ismaster: true,
      minWireVersion: 0,
      maxWireVersion: 21,
      n: 1,
      cursor,
    });
    const head = Buffer.alloc(code === OP_QUERY ? 36 : 21);
    head.writeInt32LE(head.length + body.length, 0);
    head.writeInt32LE(data.readInt32LE(4), 8);
    head.writeInt32LE(code === OP_QUERY ? OP_REPLY : code, 12);
    if (code === OP_QUERY) head.writeInt32LE(1, 32);
    socket.write(Buffer.concat([head, body]));
  });
}

const servers = {
  http: http.createServer(answerHttp),
  postgres: net.createServer(answerPostgres),
  redis: net.createServer(answerRedis),
  mongo: net.createServer(answerMongo),
};

/** Gives each server's port. */
export async function startServers() {
  const ports: Record<string, number> = {};
  for (const [name, server] of Object.entries(servers)) {
    server.on('connection', (socket: net.Socket) => sockets.add(socket.on('error', () => {})));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    ports[name] = (server.address() as net.AddressInfo).port;
  }
  return ports;
}

export async function stopServers() {
  for (const socket of sockets) socket.destroy();
  await Promise.all(Object.values(servers).map((server) => once(server.close(), 'close')));
}
