import axios, { AxiosError, type AxiosInstance } from 'axios';
import { any, double, intercept, mock, override, wasCalled, withDeps } from 'syringe';
import { api, connect, nameOf, ping, report } from './app/http';
import { overlap } from './support/overlap';
import { takeRequests } from './support/servers';
import { expectWarning } from './support/watch';

const ada = { data: { name: 'Ada' } };

test('mock(axios) answers for its methods', async () => {
  mock(axios);
  intercept(axios, 'post', [any, { text: 'hi' }, any], { resolves: { data: 'sent' } });
  expect(await report('hi')).toBe('sent');
  expect(axios.get(`${process.env.API_URL}/other`)).toBeUndefined();
});

test('mock(axios) that nothing reaches warns of the instance made at load', () => {
  expectWarning(/app\/http.ts:3 called (axios\.)?create while it loaded.*beforeLoad/s);
  mock(axios);
  wasCalled(axios, 'get').never();
});

test('mock(instance) covers its calls, its methods and what is inside it', async () => {
  mock(api, { internalCalls: true });
  intercept(api, { resolves: { data: 'pong' } });
  expect(await ping()).toBe('pong');
  api.interceptors.request.use(() => Promise.reject(new Error('A real interceptor')));
  wasCalled(api.interceptors.request, 'use').once();
  expect(api.defaults.baseURL).toBe(process.env.API_URL);
});

test('intercept needs no mock first', async () => {
  intercept(api, 'get', ['/users/7'], { resolves: ada });
  expect(await nameOf(7)).toBe('Ada');
});

test("a rejection is one of axios's own", async () => {
  intercept(api, 'get', { rejects: new AxiosError('Not found') });
  expect(axios.isAxiosError(await nameOf(7).catch((error) => error))).toBe(true);
});

test('a fake', async () => {
  mock(api, { with: { get: async (url) => ({ data: { name: url } }) } });
  expect(await nameOf(7)).toBe('/users/7');
});

test('a fake for one call', async () => {
  expect(await withDeps([[api, { get: async () => ada }]], () => nameOf(7))).toBe('Ada');
});

test.each([
  ['an instance', () => double(api)],
  ['the interface', () => double<AxiosInstance>()],
])('a double of %s, from axios.create', async (_, make) => {
  const http = make();
  http.get.mockResolvedValue(ada);
  http.interceptors.response.use.mockReturnValue(3);
  intercept(axios, 'create', { returns: http });
  expect(await nameOf(7, connect())).toBe('Ada');
  expect(connect().interceptors.response.use()).toBe(3);
});

test('a spy lets the request through', async () => {
  mock(api, { noAutoMock: true });
  expect(await nameOf(7)).toBe('real');
  wasCalled(api, 'get', ['/users/7']).once();
  expect(takeRequests()).toEqual(['GET /users/7']);
});

test('an override of its settings reaches axios itself', async () => {
  override(api.defaults, 'baseURL', `${process.env.API_URL}/v2`);
  await nameOf(7);
  expect(takeRequests()).toEqual(['GET /v2/users/7']);
});

const together = overlap(2);
test.concurrent.each(['Ada', 'Bob'])('concurrent test gets %s', async (name) => {
  intercept(api, 'get', { resolves: { data: { name } } });
  await together();
  expect(await nameOf(7)).toBe(name);
  wasCalled(api, 'get').once();
});

test('afterwards it works as before', async () => {
  expect([await nameOf(7), (await ping()).id, (await report('hi')).id]).toEqual(['real', 'real', 'real']);
  expect(takeRequests()).toEqual(['GET /users/7', 'GET /ping', 'POST /reports']);
});
