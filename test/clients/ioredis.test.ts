import Redis, { type ChainableCommander } from 'ioredis';
import { any, background, double, intercept, mock, wasCalled } from 'syringe';
import { announce, countVisit, recall, redis, remember } from './app/cache';
import { overlap } from './support/overlap';
import { takeRequests } from './support/servers';

afterAll(() => redis.disconnect());

test('mock(redis), then intercept', async () => {
  mock(redis);
  intercept(redis, 'get', ['name'], { resolves: 'Ada' });
  expect([await recall('name'), await recall('other'), await remember('a', 'b')]).toEqual([
    'Ada',
    undefined,
    undefined,
  ]);
  wasCalled(redis, 'set', ['a', 'b', 'EX', any]).once();
  wasCalled(redis, 'set', ['a', 'b']).never();
  // @ts-expect-error no overload takes it
  wasCalled(redis, 'set', [true, 'b']).never();
});

test('intercept alone', async () => {
  intercept(redis, 'set', ['a', 'b', 'EX', 60], { resolves: 'OK', times: 1 });
  expect(await remember('a', 'b')).toBe('OK');
});

test('mock(Redis) covers the clients that the code makes, and the one made at load', async () => {
  mock(Redis);
  intercept(Redis.prototype, 'publish', ['news', 'hi'], { resolves: 2 });
  expect([await announce('hi'), await recall('name')]).toEqual([2, undefined]);
});

test('a fake', async () => {
  const store = new Map<unknown, string>();
  mock(redis, {
    with: {
      get: async (key) => store.get(key) ?? null,
      set: async (key, value) => (store.set(key, String(value)), 'OK' as const),
    },
  });
  await remember('name', 'Ada');
  expect(await recall('name')).toBe('Ada');
});

test('a double of the client', async () => {
  const store = double(redis);
  store.get.mockResolvedValueOnce('Ada').mockResolvedValue(null);
  expect([await recall('name', store), await recall('name', store)]).toEqual(['Ada', null]);
});

test('a double of a pipeline', async () => {
  const pipeline = double<ChainableCommander>();
  pipeline.incr.mockReturnThis();
  pipeline.exec.mockResolvedValue([[null, 1]]);
  intercept(redis, 'pipeline', { returns: pipeline });
  expect(await countVisit('home')).toEqual([[null, 1]]);
  wasCalled(pipeline, 'incr', ['home']).once();
});

test('a spy lets the command through', async () => {
  // The connection outlives this test.
  await new Promise((resolve) => background(() => redis.connect().then(resolve)));
  mock(redis, { noAutoMock: true });
  expect(await recall('name')).toBe('real');
  wasCalled(redis, 'get', ['name']).once();
  expect(takeRequests()).toEqual(['redis get']);
});

test('a client that is connected can be mocked', async () => {
  mock(redis);
  expect(await recall('name')).toBeUndefined();
});

const together = overlap(2);
test.concurrent.each(['Ada', 'Bob'])('concurrent test gets %s', async (name) => {
  mock(redis);
  intercept(redis, 'get', { resolves: name });
  await together();
  expect(await recall('name')).toBe(name);
  wasCalled(redis, 'get').once();
});

test('afterwards it works as before', async () => {
  expect([await recall('name'), await countVisit('home')]).toEqual(['real', [[null, 'real']]]);
  expect(takeRequests()).toEqual(['redis get', 'redis incr']);
});
