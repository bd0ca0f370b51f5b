import { any, double, inOrder, intercept, mock, original, wasCalled } from 'syringe';
import { describe, expect, test, vi } from 'vitest';
import * as Mailer from '../app/mailer';
import { label } from '../app/subject';
import { meeting } from '../support';
import { rate } from './app/rates';
import { priceOf } from './app/shop';

vi.mock(import('./app/rates'), () => ({ rate: vi.fn(() => 2) }));

describe('vi.mock', () => {
  test('works beside Syringe', () => expect(priceOf(3)).toBe(6));

  const meet = meeting(2);
  test.concurrent.each([10, 20])('gives functions that each test can answer: %i', async (answer) => {
    intercept(rate, { returns: answer });
    await meet();
    expect(priceOf(1)).toBe(answer);
    wasCalled(rate).once();
  });
});

test('vi.spyOn works on a module, before and after a mock of the same function', () => {
  const spy = vi.spyOn(Mailer, 'format').mockReturnValue('spied');
  expect(label('a')).toBe('spied');
  spy.mockRestore();
  intercept(Mailer, 'format', { returns: 'mocked' });
  expect(label('a')).toBe('mocked');
  const later = vi.spyOn(Mailer, 'format').mockReturnValue('spied again');
  expect(label('a')).toBe('spied again');
  expect(later).toHaveBeenCalledTimes(2);
});

describe('a vi.fn() as a target', () => {
  const shared = vi.fn(() => 'own');
  const meet = meeting(2);

  test.concurrent.each(['a', 'b'])('has an answer for each test: %s', async (answer) => {
    intercept(shared, { returns: answer });
    await meet();
    expect(shared()).toBe(answer);
  });

  test('has its own answer afterwards', () => expect(shared()).toBe('own'));

  test("keeps Vitest's record, and its answers for later", () => {
    const find = vi.fn().mockReturnValue('always').mockReturnValueOnce('once');
    intercept(find, [1], { returns: 'mocked' });
    intercept(find, [2], { with: (id) => original(find)(id) });
    expect([find(1), find(2), find(2)]).toEqual(['mocked', 'once', 'always']);
    expect(find.mock.calls).toEqual([[1], [2], [2]]);
    expect(find.mock.results.map(({ value }) => value)).toEqual(['mocked', 'once', 'always']);
  });

  test('is checked from its own record, in order with other targets', () => {
    const [first, last, between] = [vi.fn(), vi.fn(), double()];
    const ran = intercept(between, 'run', { returns: undefined });
    first(1);
    between.run();
    last();
    wasCalled(first, [any]).once();
    inOrder(first, ran, last);
    expect(() => inOrder(ran, first)).toThrow(/order/);
  });
});

describe("Vitest's matchers", () => {
  test('take the order of calls', () => {
    const [first, last, between] = [vi.fn(), vi.fn(), double()];
    for (const each of [first, between.run, last]) each();
    expect(between.run).toHaveBeenCalledAfter(first);
    expect(between.run).toHaveBeenCalledBefore(last);
    expect(between.run).not.toHaveBeenCalledBefore(first);
  });

  test('take what a call has resolved to', async () => {
    mock(Mailer);
    const sent = intercept(Mailer, 'send', ['ada'], { resolves: 'sent' });
    intercept(Mailer, 'send', ['bob'], { rejects: new Error('no') });
    await Promise.allSettled([Mailer.send('ada'), Mailer.send('bob')]);
    expect(Mailer.send).toHaveResolvedTimes(1);
    expect(sent).toHaveResolvedWith('sent');
    expect(sent).toHaveBeenCalledExactlyOnceWith('ada');
  });

  test("use a user's equality testers inside a matcher in a pattern", () => {
    expect.addEqualityTesters([(a, b) => (a?.cents && b?.cents ? a.cents === b.cents : undefined)]);
    const till = double();
    till.take([{ price: { cents: 5, note: 'a' } }]);
    wasCalled(till.take, [[expect.objectContaining({ price: { cents: 5, note: 'b' } })]]).once();
  });
});
