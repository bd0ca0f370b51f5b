import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

/** Starts a toy extraction service on a free loopback port. It strips the tags from what it is sent. */
export async function startService() {
  let requests = 0;
  const server = createServer(async (request, response) => {
    requests++;
    const words = (await text(request)).split(/(?:<[^>]*>|\s)+/);
    response.end(words.join(' ').trim());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests: () => requests,
    stop: () => server.close().closeAllConnections(),
  };
}
