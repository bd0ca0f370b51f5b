// One function is one target, whichever form of its module leads to it.
import axios, { isAxiosError } from 'axios';
import { intercept, mock, wasCalled } from 'syringe';
import * as Journal from './app/journal';
import { expectedWarnings } from './support';

expectedWarnings();

test("a package's named export is the method of its default export", () => {
  intercept(axios, 'isAxiosError', { returns: true });
  expect(isAxiosError('anything')).toBe(true);
  wasCalled(axios, 'isAxiosError').once();
});

test('so is that of a module whose default export lists it', () => {
  mock(Journal);
  intercept(Journal.note, { returns: 'answered' });
  expect(Journal.default.note()).toBe('answered');
  wasCalled(Journal.note).once();
});

test('a fake that returns itself leads back to the mock', () => {
  const fake = { child: () => fake };
  mock(Journal.journal, { with: fake as never });
  Journal.journal.child().write('line');
  wasCalled(Journal.journal, 'write', ['line']).once();
});
