/** @jest-environment-options {"syringe": {"isolateJestMocks": true}} */
import { jest } from '@jest/globals';
import { inOrder, intercept, mock, override, wasCalled } from 'syringe';
import { db } from '../app/store';
import { query } from '../app/subject';
import { meeting } from '../support';

const before = Object.getOwnPropertyDescriptor(db, 'query');
const spyOn = (answer) => jest.spyOn(db, 'query').mockReturnValue(answer);
const SET_UPS = {
  'an intercept': (answer) => intercept(db, 'query', { returns: answer }),
  'a spy': spyOn,
  'an intercept over a spy': (answer) => (spyOn('under'), intercept(db, 'query', { returns: answer })),
  'a spy under noAutoMock': (answer) => (spyOn(answer), mock(db, { noAutoMock: true })),
  'a spy over a mock': (answer) => (mock(db), spyOn(answer)),
  'a spy over an override': (answer) => (override(db, 'query', () => 'under'), spyOn(answer)),
};

describe("Jest's spies and the verbs share one method", () => {
  const meet = meeting(3);
  test.concurrent.each([0, 1, 2])('in concurrent tests: %i', async (id) => {
    Object.values(SET_UPS)[id](id);
    await meet();
    expect(query('q')).toBe(id);
    wasCalled(db, 'query').once();
  });

  test.each(Object.keys(SET_UPS))('in turn: %s', (name) => {
    SET_UPS[name](name);
    expect(query('q')).toBe(name);
    expect(db.query).toHaveBeenCalledTimes(1);
  });

  describe('and the later of the two', () => {
    const meetAgain = meeting(3);
    test.concurrent.each(Object.keys(SET_UPS).slice(3))('answers: %s', async (name) => {
      SET_UPS[name](name);
      await meetAgain();
      expect(query('q')).toBe(name);
    });
  });
});

describe('inOrder', () => {
  const [open, close] = [jest.fn(), jest.fn()];
  const meet = meeting(2);
  open();
  test.concurrent.each([1, 2])("follows test %i's own calls", async (id) => {
    const asked = intercept(db, 'query', { returns: id });
    if (id === 1) close();
    await meet();
    query('q');
    if (id === 2) close();
    inOrder(open, ...(id === 1 ? [close, asked] : [asked, close]));
    expect(() => inOrder(...(id === 1 ? [asked, close] : [close, asked]))).toThrow(/order/);
  });
});

afterAll(() => expect(Object.getOwnPropertyDescriptor(db, 'query')).toEqual(before));
