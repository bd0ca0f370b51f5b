import { double, rewire, withDeps } from 'syringe';
import * as Clients from './app/callable-client';
import { api, Registry, sql } from './app/callable-client';
import * as User from './app/callable-user';

const fake = () => 'fake';

describe.each([
  ['withDeps', (pairs, name) => withDeps(pairs, () => User[name]())],
  ['rewire', (pairs, name) => rewire(User, pairs)[name]()],
])('%s', (_, call) => {
  test("uses a fake of a callable client's methods and inner parts", () => {
    expect(call([[api, { get: fake }]], 'get')).toBe('fake');
    expect(call([[api, { users: { list: fake } }]], 'users')).toBe('fake');
  });

  test('uses a fake of what hangs on a method', () => {
    expect(call([[sql, { query: { raw: fake } }]], 'raw')).toBe('fake');
  });

  test("uses a fake of a class's static data", () => {
    expect(call([[Registry, { shared: { list: fake } }]], 'shared')).toBe('fake');
    expect(call([[Registry, { region: 'fake' }]], 'region')).toBe('fake');
  });
});

test('a double of the module runs none of their real code', () => {
  const user = rewire(User, [[Clients, double(Clients)]]);
  expect([user.get(), user.users(), user.remote()]).toEqual([undefined, undefined, undefined]);
});
