import { mock } from 'syringe';
import { expect, test, vi } from 'vitest';
import { counts } from './app/counter';
import * as Stock from './app/stock';

vi.mock(import('./app/stock'), async (importOriginal) => ({ ...(await importOriginal()) }));

test('a mock of a module that a factory made reaches the instances of its classes', () => {
  expect(counts()).toEqual([1, 1]);
  mock(Stock);
  expect(counts()).toEqual([undefined, undefined]);
});
