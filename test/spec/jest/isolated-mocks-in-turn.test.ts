/** @jest-environment-options {"syringe": {"isolateJestMocks": true}} */
import { jest } from '@jest/globals';
import { pause } from '../support';

describe('hooks', () => {
  const fn = jest.fn();
  beforeEach(() => void fn.mockReturnValueOnce('hook').mockReturnValueOnce('spare'));
  afterEach(() => expect(fn).toHaveBeenCalledTimes(1));
  test.each([1, 2])('share the copy of test %i', () => expect(fn()).toBe('hook'));
});

describe('a mock that outlives the test that made it', () => {
  let made;
  test.each([1, 2])('has the implementation that it was made with, in test %i', () => {
    made ??= jest.fn(() => 'made');
    expect(made()).toBe('made');
    expect(made).toHaveBeenCalledTimes(1);
    made.mockReturnValue('programmed');
  });
});

describe('work that is left over', () => {
  const mailer = { send: () => 'real' };
  let late;
  test('is started', () => {
    jest.spyOn(mailer, 'send').mockReturnValue('mocked');
    late = pause(30).then(() => mailer.send());
  });
  test("meets its own test's spy, which the next test does not", async () => {
    expect(mailer.send()).toBe('real');
    expect(await late).toBe('mocked');
  });
});

describe('a spy from beforeAll', () => {
  const clock = { now: () => 'real' };
  beforeAll(() => void jest.spyOn(clock, 'now').mockReturnValue('block'));
  afterEach(() => void jest.restoreAllMocks());
  test.each([1, 2])('is there again for test %i', () => expect(clock.now()).toBe('block'));
});

describe('what other code puts in place of a spy', () => {
  const clock = { now: () => 'fake' };
  test('as fake timers do when they come off', () => {
    expect(jest.spyOn(clock, 'now')()).toBe('fake');
    clock.now = () => 'real';
  });
  test('stays', () => expect(clock.now()).toBe('real'));
});

describe('legacy fake timers', () => {
  beforeAll(() => void jest.useFakeTimers({ legacyFakeTimers: true }));
  afterAll(() => void jest.useRealTimers());
  test.each([1, 2])("keep the file's calls, in test %i", (id) => {
    setTimeout(() => {}, 10);
    expect(setTimeout).toHaveBeenCalledTimes(id);
  });
});
