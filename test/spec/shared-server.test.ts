import { once } from 'node:events';
import { Agent, createServer, request } from 'node:http';
import { runInThisContext } from 'node:vm';
import axios from 'axios';
import express from 'express';
import supertest from 'supertest';
import { intercept, wasCalled } from 'syringe';
import { format } from './app/mailer';
import { serve } from './app/server';
import { label } from './app/subject';
import { collectWarnings, gate, meeting, pause } from './support';

const arrivals = new Map();
const app = express()
  .post('/json', express.json(), (incoming, response) => void response.send(label(incoming.body.text)))
  .post('/events', (incoming, response) => {
    const seen = [label('start')];
    incoming.once('data', () => (seen.push(label('data')), arrivals.get(incoming.query.id)?.()));
    incoming.on('end', () => response.json([...seen, label('end')])).resume();
  })
  .get('/moved', (_, response) => response.redirect(`/echo?from=${label('moved')}`))
  .get('/echo', (incoming, response) => void response.json([incoming.query.from, label('echo')]))
  .get('/headers', (incoming, response) => void response.json(incoming.rawHeaders))
  .get('/hang', (incoming, response) => {
    response.on('close', () => arrivals.get(`closed ${incoming.query.id}`)(label('closed')));
    arrivals.get(incoming.query.id)();
  });
const server = createServer(app);
// With one socket, each request waits in the agent's queue for another test's to end.
const agent = new Agent({ keepAlive: true, maxSockets: 1 });
const url = (path) => `http://127.0.0.1:${server.address().port}${path}`;
const arrival = (key) => new Promise((resolve) => arrivals.set(key, resolve));
const textOf = async (outgoing) => (await (await once(outgoing, 'response'))[0].toArray()).join('');
const JSON_POST = { method: 'POST', headers: { 'content-type': 'application/json' } };

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void (agent.destroy(), server.close().closeAllConnections()));

/** Three tests that overlap, each with a mock that answers with its own name. */
function together(name, body) {
  const [meet, part] = [meeting(3), meeting(3)];
  describe(name, () =>
    test.concurrent.each(['a', 'b', 'c'])('%s', async (letter) => {
      const id = `${name.replace(/\W/g, '')}-${letter}`;
      intercept(format, { returns: id });
      await meet();
      await body(id).finally(part);
    }),
  );
}

describe('a request belongs to the test that sent it', () => {
  const clients = {
    fetch: async (text) =>
      (await fetch(url('/json'), { ...JSON_POST, body: JSON.stringify({ text }) })).text(),
    'node:http': (text) =>
      textOf(request(url('/json'), { ...JSON_POST, agent }).end(JSON.stringify({ text }))),
    axios: async (text) =>
      (await axios.post(url('/json'), { text }, { httpAgent: agent, proxy: false })).data,
    supertest: async (text) => (await supertest(server).post('/json').send({ text })).text,
  };
  for (const [name, post] of Object.entries(clients)) {
    together(`by ${name}, on reused connections`, async (id) => {
      for (const text of ['1', '2', '3']) expect(await post(text)).toBe(id);
      expect(wasCalled(format).calls).toEqual([['1'], ['2'], ['3']]);
    });
  }

  together('while its body is still on the way', async (id) => {
    const outgoing = request(url(`/events?id=${id}`), { method: 'POST', agent });
    outgoing.write('first');
    await arrival(id);
    expect(JSON.parse(await textOf(outgoing.end('last')))).toEqual([id, id, id]);
  });

  together('through a redirect', async (id) => {
    expect(await (await fetch(url('/moved'))).json()).toEqual([id, id]);
    expect((await axios.get(url('/moved'), { httpAgent: agent, proxy: false })).data).toEqual([id, id]);
  });

  together('when it is aborted, and so does the next', async (id) => {
    const controller = new AbortController();
    const closed = arrival(`closed ${id}`);
    void arrival(id).then(() => controller.abort());
    await expect(fetch(url(`/hang?id=${id}`), { signal: controller.signal })).rejects.toThrow(/abort/);
    expect(await closed).toBe(id);

    request(url('/echo'), { agent })
      .on('error', () => {})
      .destroy();
    expect(JSON.parse(await textOf(request(url('/echo'), { agent }).end()))).toEqual([null, id]);
  });

  together('and is not altered', async () => {
    const headers = JSON.parse(await textOf(request(url('/headers'), { agent }).end()));
    expect(headers).toEqual(['Host', new URL(url('/')).host, 'Connection', 'keep-alive']);
  });
});

describe('with a dispatcher of its own,', () => {
  const dispatchers = [];
  // Node does not export undici, but the dispatcher of `fetch` leads to its Agent.
  async function createDispatcher(options) {
    await (await fetch(url('/headers'))).text();
    const outer = runInThisContext('globalThis');
    const { constructor: Dispatcher } = outer[Symbol.for('undici.globalDispatcher.1')];
    return dispatchers[dispatchers.push(new Dispatcher(options)) - 1];
  }
  afterAll(() => Promise.all(dispatchers.map((each) => each.destroy())));

  let pipeline;
  const allArrived = meeting(3);
  app.get('/pipelined', async (incoming, response) => {
    await allArrived();
    response.json([label('pipelined'), incoming.socket.remotePort]);
  });
  const ports = new Set();
  together('pipelined requests each keep their test', async (id) => {
    const dispatcher = await (pipeline ??= createDispatcher({ connections: 1, pipelining: 3 }));
    const request = { origin: url(''), path: '/pipelined', method: 'GET', blocking: false };
    const [answer, port] = await (await dispatcher.request(request)).body.json();
    expect([answer, ports.add(port).size]).toEqual([id, 1]);
  });

  let pool;
  const warnings = collectWarnings();
  app.get('/pooled', (_, response) => {
    try {
      response.send(label('pooled'));
    } catch (error) {
      response.send(error.message);
    }
  });
  together('a request that waits in a pool is refused rather than given to another test', async (id) => {
    const dispatcher = await (pool ??= createDispatcher({ connections: 2 }));
    const get = async () => (await fetch(url('/pooled'), { dispatcher })).text();
    for (const answer of await Promise.all([get(), get(), get()])) {
      if (answer !== id) expect(answer).toContain('It has no owner');
    }
  });
  afterAll(() => expect(warnings).toEqual([expect.stringContaining('It has no owner')]));
});

describe('a server that another test has started', () => {
  let shared;
  const [started, used] = [gate(), gate()];
  test.concurrent('serves that test', async () => {
    intercept(format, { returns: 'starter' });
    shared = serve();
    started.open();
    await used.opened;
    expect(await shared.post('x')).toBe('starter');
    wasCalled(format).once();
  });

  test.concurrent('and a test that runs beside it', async () => {
    intercept(format, { returns: 'neighbour' });
    await started.opened;
    expect(await shared.post('x').finally(used.open)).toBe('neighbour');
  });

  describe('and has left behind', () => {
    test('serves a later test', async () => {
      intercept(format, { returns: 'later' });
      await started.opened;
      expect(await shared.post('x')).toBe('later');
    });
  });

  afterAll(async () => {
    await pause();
    expect(Object.hasOwn(shared.server, 'emit')).toBe(false);
    shared.server.close().closeAllConnections();
  });
});
