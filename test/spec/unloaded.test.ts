import {
  clear,
  explain,
  inOrder,
  intercept,
  mock,
  original,
  override,
  rewire,
  wasCalled,
  withDeps,
} from 'syringe';
import * as Users from './app/loading/users';
import * as Db from './app/loading/db';
import open, { pool } from './app/loading/db';
import { collectWarnings, meeting } from './support';

const warnings = collectWarnings();
afterAll(() => expect(warnings).toEqual([]));

mock(Db, { load: false, with: { TABLE: 'users' } });

const arrived = meeting(2);
test.concurrent.each(['Ada', 'Grace'])('a stub at any depth is programmed per test: %s', async (name) => {
  intercept(Db.pool, 'query', ['INSERT INTO users', [name]], { resolves: name });
  await arrived();
  expect(await Users.insert(name)).toBe(name);
  wasCalled(pool.query).once();
});

test('a kept reference and a barrel reach the same stub', () => {
  intercept(Db.pool, 'query', (sql) => sql);
  expect([Users.queryKept('kept'), Users.queryByBarrel('barrel')]).toEqual(['kept', 'barrel']);
});

test('what the module passes on from another is a stub too, and so is its default export', () => {
  intercept(Db, 'explainError', { returns: 'explained' });
  intercept(open, { returns: 'opened' });
  expect([Users.explain(), Users.reopen()]).toEqual(['explained', 'opened']);
});

test('a stub can be constructed and extended', () => {
  intercept(Db.Repo.prototype, 'find', (id) => ({ id }));
  expect([Users.find(7), new Users.UserRepo().first()]).toEqual([{ id: 7 }, { id: 1 }]);
  expect(Users.isRepo(new Users.UserRepo())).toBe(true);
  expect(Db.Repo.prototype.find).toHaveBeenCalledTimes(2);
});

test('the calls made while modules loaded are recorded', () => {
  wasCalled(Db, 'connect', ['postgres://users']).inSetUp().once();
  wasCalled(Db.Repo).inSetUp().once();
  wasCalled(Db, 'connect').never();
});

const overridden = meeting(2);
test.concurrent.each([true, false])('override gives a stub a value, per test: %s', async (value) => {
  override(Db, 'DEBUG', value);
  override(Db.config, 'verbose', value);
  override(Db.config, 'name', `${value}`);
  override(Db, 'TABLE', `table_${value}`);
  await overridden();
  expect(Users.level()).toBe(value ? 'debug' : 'info');
  expect(Users.dataUses['db.config.verbose']()).toBe(!value);
  expect(Users.dataUses['db.config.name']()).toBe(`${value}`);
  Users.insert('Ada');
  wasCalled(Db.pool, 'query', [`INSERT INTO table_${value}`, ['Ada']]).once();
});

// The error fails a test even though it is caught. Each of these would fail for no other reason.
test.failing.each(Object.keys(Users.dataUses))('using %s as data fails the test', (label) => {
  try {
    Users.dataUses[label]();
  } catch {
    return;
  }
});

test('there is no original', () => {
  expect(() => original(Db.connect)).toThrow('never loaded');
  expect(() => intercept(Db, 'connect', { with: original })).toThrow('never loaded');
});

test('the other verbs work on it', () => {
  mock(Db, { with: { pool: { query: () => 'faked' } } });
  const found = intercept(Db.Repo.prototype, 'find', { returns: 1 });
  const explained = intercept(Db, 'explainError', { returns: 2 });
  expect([Users.insert('Ada'), Users.find(1), Users.explain()]).toEqual(['faked', 1, 2]);
  inOrder(found, explained);
  expect(explain(Db)).toContain('db.explainError');
  clear(Db);
  wasCalled(Db.pool, 'query').never();
  expect(withDeps([[Db.explainError, () => 3]], Users.explain)).toBe(3);
  expect(rewire(Users, [[open, () => 4]]).reopen()).toBe(4);
});
