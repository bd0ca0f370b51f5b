/** @jest-environment syringe/jest/jsdom */
import { jest } from '@jest/globals';
import { cleanup, render, screen } from '@testing-library/react';
import { intercept, override, rewire, withDeps } from 'syringe';
import * as Loader from './app/batch/loader';
import * as Users from './app/batch/users';
import { userName } from './app/batch/users';
import { Greeting } from './app/greeting';
import { useUser } from './app/widgets';
import { pause } from './support';

describe("React's scheduler", () => {
  // React says that the first test's update was not wrapped in act(), which is the point.
  beforeAll(() => void jest.spyOn(console, 'error').mockImplementation(() => {}));
  // Under Vitest's `isolate: false`, Testing Library registers this only in a worker's first file.
  afterEach(cleanup);

  test('is left armed by one test', () => {
    intercept(useUser, { returns: { name: 'Ada' } });
    expect(render(<Greeting />).container.textContent).toBe('Loading');
  });

  test('and renders for the next with its own mock', async () => {
    intercept(useUser, { returns: { name: 'Bob' } });
    render(<Greeting />);
    expect((await screen.findByText(/Hello/)).textContent).toBe('Hello Bob');
  });
});

describe.each<[string, () => unknown]>([
  ['intercept', () => (intercept(userName, { returns: 'Ada' }), Loader.load())],
  ['override', () => (override(Users, 'userName', () => 'Ada'), Loader.load())],
  ['withDeps', () => withDeps([[userName, () => 'Ada']], Loader.load, { strict: false })],
  ['rewire', () => rewire(Loader, [[userName, () => 'Ada']]).load()],
])('a batch that is armed under %s', (_, arm) => {
  let first: unknown;
  // The late call is the first test's, and may draw a warning.
  beforeAll(() => void jest.spyOn(console, 'warn').mockImplementation(() => {}));

  test('is left by one test', () => void (first = arm()));

  test('and does not answer the next', async () => {
    expect([await Loader.load(), await first]).toEqual(['real', 'Ada']);
  });
});

describe('the work that a test has queued', () => {
  const ran: string[] = [];
  let isOver = false;
  afterAll(() => void (isOver = true));

  test('may be a chain, a long timer, or endless', () => {
    intercept(useUser, { returns: { name: 'Ada' } });
    setTimeout(() => void Promise.resolve().then(() => setTimeout(() => ran.push('chain'))));
    const long = setTimeout(() => ran.push('long'), 60_000);
    const again = () => (isOver ? clearTimeout(long) : setTimeout(again));
    again();
  });

  test('has run before the next test, as far as it was due at once', () => expect(ran).toEqual(['chain']));

  test('on fake timers', () => {
    intercept(useUser, { returns: { name: 'Ada' } });
    jest.useFakeTimers();
    setTimeout(() => ran.push('fake'));
  });

  test('is left alone', async () => {
    expect(jest.getTimerCount()).toBeGreaterThan(0);
    jest.useRealTimers();
    await pause();
    expect(ran).toEqual(['chain']);
  });
});

describe('a test that mocked nothing', () => {
  let turns = 0;
  const again = () => ++turns < 40 && setTimeout(again);

  test('may come after one that did', () => override(process.env, 'SHOP_REGION', 'us'));

  test('leaves its work', () => void again());

  test('to run when it would have', () => expect(turns).toBeLessThan(40));
});
