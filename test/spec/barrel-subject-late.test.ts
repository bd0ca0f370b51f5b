// The barrel is no verb's argument here, so nothing tells ahead of time that it will be mocked.
import { hostname } from 'node:os';
import { intercept, mock } from 'syringe';
import * as Till from './app/till';
import { checkout } from './app/till/checkout';

const mockEach = (...modules: object[]) => modules.forEach((each) => mock(each));
const run = () => checkout();

test('a line runs a subject while something else is mocked', () => {
  intercept(hostname, { returns: 'till' });
  expect(run()[0]).toBe(7);
});

test('the same line makes it the subject of a later test, which then mocks the barrel', () => {
  run();
  mockEach(Till);
  expect(Till.checkout()).toEqual([7, undefined]);
});
