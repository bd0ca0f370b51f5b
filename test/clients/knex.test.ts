import { intercept, mock, wasCalled } from 'syringe';
import { db, migrate } from './app/database';

test('a part that each read builds anew is refused, with a remedy that works', async () => {
  expect(() => intercept(db.schema, 'hasTable', { resolves: true })).toThrow('Call mock() on the client');
  mock(db);
  intercept(db.schema, 'hasTable', { resolves: true });
  expect(await migrate()).toBe('present');
});

test('mock covers those parts', async () => {
  mock(db);
  expect(await migrate()).toBeUndefined();
  wasCalled(db.schema, 'createTable').once();
  wasCalled(db.fn, 'now').once();
});
