import { Client, Pool, type PoolClient, type QueryResult } from 'pg';
import { any, double, inOrder, intercept, mock, wasCalled } from 'syringe';
import { inTransaction, migrate, nameOf, pool } from './app/postgres';
import { overlap } from './support/overlap';
import { takeRequests } from './support/servers';

const found = (name: string): QueryResult => ({
  rows: [{ name }],
  rowCount: 1,
  command: '',
  oid: 0,
  fields: [],
});

afterAll(() => pool.end());

test('mock(pool), then intercept', async () => {
  mock(pool);
  intercept(pool, 'query', [any, [7]], { resolves: found('Ada') });
  expect(await nameOf(7)).toBe('Ada');
  expect(pool.connect()).toBeUndefined();
});

test('intercept alone', async () => {
  intercept(pool, 'query', [expect.stringContaining('from users'), [7]], {
    resolves: found('Ada'),
    times: 1,
  });
  expect(await nameOf(7)).toBe('Ada');
});

test("the class's prototype covers a pool that was made at load", async () => {
  intercept(Pool.prototype, 'query', { resolves: found('Ada') });
  expect(await nameOf(7)).toBe('Ada');
});

test('mock(Client) covers the clients that the code makes', async () => {
  mock(Client);
  await migrate();
  wasCalled(Client, [{ connectionString: process.env.DATABASE_URL }]).once();
  wasCalled(Client.prototype, 'query', ['create table users ()']).once();
});

test('a fake', async () => {
  mock(pool, { with: { query: async (_text: string, [id]: number[]) => found(`user ${id}`) } });
  expect(await nameOf(7)).toBe('user 7');
});

test('a double of the pool', async () => {
  const db = double(pool);
  db.query.mockResolvedValue(found('Ada'));
  expect(await nameOf(7, db)).toBe('Ada');
});

test('a double of a connection, in a transaction', async () => {
  const client = double<PoolClient>();
  intercept(pool, 'connect', { resolves: client });
  const steps = ['begin', 'vacuum', 'commit'].map((text) =>
    intercept(client, 'query', [text], { resolves: found('') }),
  );
  await inTransaction('vacuum');
  inOrder(...steps);
  wasCalled(client, 'release').once();
});

test('a spy lets the query through', async () => {
  mock(pool, { noAutoMock: true });
  await expect(nameOf(7)).rejects.toThrow('The real database');
  wasCalled(pool, 'query', [any, [7]]).once();
  expect(takeRequests()).toEqual(['postgres']);
});

const together = overlap(2);
test.concurrent.each(['Ada', 'Bob'])('concurrent test gets %s', async (name) => {
  mock(pool, { with: { query: async () => found(name) } });
  await together();
  expect(await nameOf(7)).toBe(name);
  wasCalled(pool, 'query').once();
});

test('afterwards it works as before', async () => {
  await expect(nameOf(7)).rejects.toThrow('The real database');
  await expect(migrate()).rejects.toThrow('The real database');
  expect(takeRequests()).toEqual(['postgres', 'postgres']);
});
