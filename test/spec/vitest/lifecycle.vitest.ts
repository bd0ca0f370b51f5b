import { intercept, wasCalled } from 'syringe';
import { afterEach, aroundEach, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { format } from '../app/mailer';
import { label } from '../app/subject';
import { meeting, pause } from '../support';

describe.concurrent('hooks and fixtures belong to their concurrent test', () => {
  const meet = meeting(3);
  const mine = test.extend({
    answer: async ({ task }, use) => {
      await pause();
      intercept(format, ['fixture'], { returns: task.name });
      await use(task.name);
      await pause();
      expect(label('fixture')).toBe(task.name);
    },
  });
  aroundEach(async (run, { task }) => {
    intercept(format, ['around'], { returns: task.name });
    await run();
    expect(label('around')).toBe(task.name);
  });
  beforeEach(async ({ task }) => {
    await pause();
    intercept(format, ['hook'], { returns: task.name });
    return () => expect(label('hook')).toBe(task.name);
  });
  afterEach(() => void wasCalled(format, ['hook']).once());

  mine.for(['a', 'b', 'c'])('%s', async (name, { answer, expect, onTestFinished }) => {
    await meet();
    expect([answer, ...['fixture', 'around', 'hook'].map((each) => label(each))]).toEqual(
      Array(4).fill(name),
    );
    onTestFinished(() => expect(label('hook')).toBe(name));
  });
});

describe.concurrent('blocks that run at the same time', () => {
  const [meetInHooks, meetInTests] = [meeting(2), meeting(2)];
  describe.each(['a', 'b'])('%s', (name) => {
    intercept(format, ['body'], { returns: name });
    beforeAll(async () => {
      await meetInHooks();
      intercept(format, ['hook'], { returns: name });
      return () => expect(label('hook')).toBe(name);
    });

    test('have their own set-up', async () => {
      await meetInTests();
      await pause(name === 'a' ? 1 : 10);
      expect([label('body'), label('hook')]).toEqual([name, name]);
    });
  });
});

describe('the body of an async block', async () => {
  await pause();
  intercept(format, { returns: 'block' });
  describe.skip('a skipped block', () => test('is never entered', () => {}));
  test('sets up that block', () => expect(label('x')).toBe('block'));
});

test('nothing is left of the blocks', () => expect(label('x')).toBe('<x>'));

describe('each try starts clean', () => {
  let tries = 0;
  const attempt = () => {
    expect(label('x')).toBe('<x>');
    intercept(format, { returns: 'mine' });
    label('x');
    wasCalled(format).once();
  };
  test('under retry', { retry: 2 }, () => (attempt(), expect(++tries).toBe(3)));
  test('under repeats', { repeats: 2 }, attempt);
  test('a retry may meet an expectation that the first try missed', { retry: 1 }, () => {
    intercept(format, { returns: 'mine', times: 1 });
    if (++tries === 5) label('x');
  });
});

describe("Vitest's timer for its reports keeps no method patched", () => {
  const clock = { now: () => 'real' };
  const real = Object.getOwnPropertyDescriptor(clock, 'now');
  // That timer waits 100 ms, so a longer hook ends it, and the next report starts it as the test's work.
  beforeEach(() => pause(120));
  afterEach(() => {});

  test.for([1, 2, 3])('%i', () => {
    expect(Object.getOwnPropertyDescriptor(clock, 'now')).toEqual(real);
    intercept(clock, 'now', { returns: 'fake' });
    expect(clock.now()).toBe('fake');
  });
});

test('a mock lasts until the last of the clean-ups', () => {
  intercept(format, { returns: 'mine', times: 1 });
  onTestFinished(() => expect(label('x')).toBe('mine'));
});

test('a test that skips itself is not asked for its calls', ({ skip }) => {
  intercept(format, { returns: 'mine', times: 1 });
  skip();
});

test.fails('an expectation that is not met fails the test', () => {
  intercept(format, { returns: 'mine', times: 1 });
});

test.concurrent.for([1, 2])(
  "a check counts for its own test's expect.assertions: %i",
  async (count, { expect }) => {
    expect.assertions(count);
    intercept(format, { returns: '' });
    await pause();
    for (let each = 0; each < count; each++) wasCalled(format).never();
  },
);
