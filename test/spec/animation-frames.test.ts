/** @jest-environment syringe/jest/jsdom */
import { jest } from '@jest/globals';
import { intercept } from 'syringe';
import { format } from './app/mailer';
import { label } from './app/subject';
import { meeting } from './support';

const paint = () => new Promise((resolve) => requestAnimationFrame((time) => resolve([label('x'), time])));

test('a test may end with a frame pending', () => {
  expect(requestAnimationFrame(() => {})).toEqual(expect.any(Number));
});

test("the next test's frame meets its own mock", async () => {
  intercept(format, { returns: 'own' });
  expect(await paint()).toEqual(['own', expect.any(Number)]);
});

describe('concurrent tests that share a frame', () => {
  const meet = meeting(3);
  test.concurrent.each([1, 2, 3])('each keep their callback: %i', async (id) => {
    intercept(format, { returns: id });
    await meet();
    expect((await paint())[0]).toBe(id);
  });
});

describe('requestAnimationFrame is otherwise as it was', () => {
  test('a frame can be cancelled, and a callback is required', async () => {
    const callback = jest.fn();
    cancelAnimationFrame(requestAnimationFrame(callback));
    await paint();
    expect(callback).not.toHaveBeenCalled();
    expect(() => requestAnimationFrame(null)).toThrow();
  });
});
