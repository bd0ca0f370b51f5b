import { jest } from '@jest/globals';
import { any, clear, inOrder, intercept, mock, original, wasCalled } from 'syringe';
import { format } from '../app/mailer';
import { db } from '../app/store';
import { label, query } from '../app/subject';
import { meeting } from '../support';

afterEach(() => void jest.restoreAllMocks());

describe('wasCalled', () => {
  test('sees the calls that a Jest mock has had', () => {
    const fn = jest.fn();
    fn('a', 1);
    fn('b', 2);
    wasCalled(fn).twice();
    wasCalled(fn, ['b', any()]).once();
    expect(wasCalled(fn).calls).toEqual(fn.mock.calls);
    fn.mockClear();
    wasCalled(fn).never();
  });

  test('takes a spy by its value or by its name', () => {
    const spy = jest.spyOn(db, 'query').mockReturnValue('jest');
    query('q');
    wasCalled(spy, ['q']).once();
    wasCalled(db, 'query').once();
  });

  test('shows the calls when it fails', () => {
    const fn = jest.fn().mockName('notify');
    fn('bob');
    expect(() => wasCalled(fn, ['ada']).once()).toThrow(/Wanted notify\("ada"\)[^]*1\. notify\("bob"\)/);
  });
});

describe('intercept', () => {
  test('answers a local Jest mock, which still records the call', () => {
    const fn = jest.fn(() => 'jest');
    fn('before');
    const handle = intercept(fn, { returns: 'syringe' });
    expect(fn('after')).toBe('syringe');
    expect(fn).toHaveLastReturnedWith('syringe');
    wasCalled(fn).twice();
    wasCalled(handle).once();
  });

  test("lies over Jest's answers, and uses none up", () => {
    const fn = jest.fn().mockReturnValueOnce('once');
    mock(fn, { noAutoMock: true });
    intercept(fn, ['mine'], { returns: 'syringe' });
    fn.mockReturnValue('always');
    expect([fn('mine'), fn('other'), fn('other')]).toEqual(['syringe', 'once', 'always']);
    fn.mockReset();
    expect(fn('mine')).toBe('syringe');
  });

  test("can wrap Jest's answer, which original() gives", () => {
    const fn = jest.fn((n) => n + 1);
    const own = original(fn);
    intercept(fn, { with: (n) => own(n) * 10 });
    expect(fn(1)).toBe(20);
    wasCalled(fn).once();
  });

  test('answers a call with new', () => {
    const Client = jest.fn();
    intercept(Client, { returns: { id: 7 } });
    expect(new Client()).toEqual({ id: 7 });
  });

  test("leaves Jest's own methods to Jest under mock() and clear()", () => {
    const fn = jest.fn(() => 'jest');
    mock(fn);
    intercept(fn, [1], { returns: 'syringe' });
    expect([fn(1), fn(2)]).toEqual(['syringe', undefined]);
    clear(fn);
    expect([fn(1), fn.mockName('named').getMockName()]).toEqual([undefined, 'named']);
  });

  describe('on a shared Jest mock', () => {
    const fn = jest.fn(() => 0);
    const meet = meeting(3);
    test.concurrent.each([0, 1, 2])('belongs to test %i', async (id) => {
      if (id > 0) intercept(fn, { returns: id });
      await meet();
      expect(fn()).toBe(id);
    });
    afterAll(() => expect(fn()).toBe(0));
  });
});

describe('inOrder', () => {
  const early = jest.fn();
  early();

  test('orders Jest mocks and handles together', () => {
    const [open, close] = [jest.fn().mockName('open'), jest.fn().mockName('close')];
    const formatted = intercept(format, { returns: '' });
    open();
    label('a');
    close();
    inOrder(early, open, formatted, close);
    expect(() => inOrder(formatted, open)).toThrow(/open\(\)[^]*format\("a"\)/);
    expect(() => inOrder(close, formatted)).toThrow(/format\("a"\)[^]*close\(\)/);
  });
});
