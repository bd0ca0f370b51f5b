import { createServer } from 'node:http';
import { connect } from 'node:net';
import { label } from './subject';
import { pause } from '../support';

/** Starts a server on loopback that answers with a label for the request's body. */
export function serve() {
  const server = createServer((request, response) => {
    let body = '';
    request.on('data', (chunk) => (body += chunk));
    request.on('end', async () => {
      await pause();
      try {
        response.end(String(label(body)));
      } catch (error) {
        response.end(error.message);
      }
    });
  });
  const listening = new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    server,
    async post(body) {
      await listening;
      const response = await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'POST', body });
      return response.text();
    },
  };
}

/** Sends a request on a bare socket, so that nothing tells who sent it. Gives the whole response. */
export async function postByHand(server, body) {
  const socket = connect(server.address().port, '127.0.0.1');
  socket.write(
    `POST / HTTP/1.1\r\nHost: x\r\nConnection: close\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
  );
  return (await socket.toArray()).join('');
}
