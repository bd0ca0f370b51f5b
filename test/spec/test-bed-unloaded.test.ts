import { intercept, mock, TestBed } from 'syringe';
import * as Db from './app/loading/db';
import { Report } from './app/loading/report';

mock(Db, { load: false });

test('a dependency whose module never loads is a double, under its stub as the token', async () => {
  const { unit, unitRef } = await TestBed.solitary(Report).compile();
  intercept(unitRef.get(Db.Repo), 'find', [7], { returns: 'Ada' });
  expect(unit.title(7)).toBe('Report on Ada');
});
