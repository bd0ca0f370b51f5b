import { mock } from 'syringe';
import * as Mailer from './app/mailer';
import { Signer } from './app/subject';
import { collectWarnings } from './support';

const warnings = collectWarnings();
// Behind a helper, the target cannot be known early.
const mockAll = (module) => mock(module);

describe('a subject built in beforeEach, after the mock', () => {
  let signer;
  beforeEach(() => {
    mockAll(Mailer);
    signer = new Signer();
  });

  test('has the mock, and neither it nor the helper draws a warning', () => {
    mockAll(Mailer);
    expect([signer.sign('a'), warnings]).toEqual([undefined, []]);
  });
});

describe('a subject built in beforeEach, before the mock', () => {
  let signer;
  beforeEach(() => void (signer = new Signer()));

  test('has the real function, and a warning says so', () => {
    mockAll(Mailer);
    expect(signer.sign('a')).toBe('<a>');
    expect(warnings).toEqual([
      expect.stringMatching(/subject.ts:\d+ kept a reference to format in a hook, before the mock was made/),
    ]);
  });
});
