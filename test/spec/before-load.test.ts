import { beforeLoad, double, intercept, mock, override, wasCalled } from 'syringe';
import { getUser } from './app/loading/api';
import * as Http from './app/loading/http';
import { collectWarnings, meeting } from './support';

const warnings = collectWarnings();
afterAll(() => expect(warnings).toEqual([]));

const { order } = beforeLoad(() => Object.assign(globalThis, { order: ['first'] }));

test('set-ups run in order, before the other imports, wherever they are written', () => {
  expect(order).toEqual(['first', 'second', 'api']);
  expect(Http.created).toEqual([]);
});

const client = beforeLoad(() => {
  order.push('second');
  override(process.env, 'API_URL', 'http://api.test');
  const client = double();
  intercept(Http, 'createClient', { returns: client, times: 1 });
  recordTheRest();
  intercept(client, 'get', ['/users/0'], () => fallbackName);
  return client;
});
const fallbackName = 'Nobody';

function recordTheRest() {
  mock(Http.register);
  mock(Http.ping);
}

const arrived = meeting(2);
test.concurrent.each(['Ada', 'Grace'])('what a set-up made is programmed per test: %s', async (name) => {
  intercept(client, 'get', ['/users/7'], { resolves: name });
  await arrived();
  expect(await getUser(7)).toBe(name);
  wasCalled(client, 'get').once();
});

test("a function in a set-up may use the file's variables later", () => {
  expect(getUser(0)).toBe('Nobody');
});

describe('inSetUp()', () => {
  let callUnowned;
  // Work that a hook leaves behind belongs to no test.
  beforeAll(() => {
    Http.register('hook');
    callUnowned = new Promise((resolve) => setTimeout(resolve)).then(() => Http.ping());
  });
  beforeEach(() => Http.register('each'));

  test('counts the calls made while modules loaded, and in the enclosing beforeAll hooks', () => {
    wasCalled(Http, 'createClient').never();
    wasCalled(Http, 'createClient', ['http://api.test']).inSetUp().once();
    expect(wasCalled(Http, 'register').inSetUp().calls).toEqual([['api'], ['hook']]);
    expect(wasCalled(Http, 'register').calls).toEqual([['each']]);
  });

  test('does not count what runs after a hook has ended', async () => {
    await callUnowned;
    wasCalled(Http, 'ping').inSetUp().never();
  });

  test('fails as any check does', () => {
    expect(() => wasCalled(Http, 'register', ['other']).inSetUp().once()).toThrow(
      /to be called once in set-up, but it never was[^]*register\("api"\)/,
    );
    expect(() => wasCalled(Http, 'ping').inSetUp().once()).toThrow('ping was not called at all in set-up');
  });

  test('is mentioned by a failed check only where it would have passed', () => {
    expect(() => wasCalled(Http, 'createClient').once()).toThrow('write wasCalled(…).inSetUp()');
    expect(() => wasCalled(Http, 'createClient').twice()).not.toThrow('.inSetUp()');
  });

  test('refuses a function that was not recorded then', () => {
    mock(getUser);
    expect(() => wasCalled(getUser).inSetUp().never()).toThrow('not recorded from the start of set-up');
  });
});

test("inSetUp() leaves out another block's hooks", () => {
  expect(wasCalled(Http, 'register').inSetUp().calls).toEqual([['api']]);
});
