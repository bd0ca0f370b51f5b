// Under Vitest a package is read from its ES build, which here only passes on the parts of a CommonJS one.
import * as Pg from 'pg';
import { mock, wasCalled } from 'syringe';
import { expect, test } from 'vitest';

mock(Pg, { load: false });

test('an export is the same stub by name and in the default export', () => {
  expect(new Pg.default.Pool().query('select 1')).toBeUndefined();
  wasCalled(Pg.Pool.prototype, 'query', ['select 1']).once();
});
