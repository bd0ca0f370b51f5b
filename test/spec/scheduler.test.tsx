/** @jest-environment syringe/jest/jsdom */
import { jest } from '@jest/globals';
import { render, screen } from '@testing-library/react';
import { intercept } from 'syringe';
import { Greeting } from './app/greeting';
import { useUser } from './app/widgets';
import { pause } from './support';

describe("React's scheduler", () => {
  // React says that the first test's update was not wrapped in act(), which is the point.
  beforeAll(() => void jest.spyOn(console, 'error').mockImplementation(() => {}));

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
