import { intercept, mock, override, wasCalled } from 'syringe';
import * as Mailer from '../app/mailer';
import * as Filter from '../app/spam-filter';
import { post } from '../app/comments';
import { db, users } from '../app/store';
import { label, query } from '../app/subject';

jest.mock('../app/spam-filter', () => ({ isSpam: jest.fn(() => true) }));

afterEach(() => {
  jest.restoreAllMocks();
  jest.useRealTimers();
});

const describeAll = () => [db, users].map((each) => Object.getOwnPropertyDescriptors(each));
const before = describeAll();
afterAll(() => expect(describeAll()).toStrictEqual(before));

test('jest.mock works, and an intercept can lie over it', () => {
  Filter.isSpam.mockReturnValue(true);
  expect(post('hi')).toBe('rejected');
  intercept(Filter, 'isSpam', { returns: false });
  expect(post('hi')).toBe('posted');
});

describe('jest.spyOn', () => {
  test('works on one function while Syringe has another', () => {
    intercept(Mailer, 'format', { returns: 'syringe' });
    jest.spyOn(Mailer, 'greet').mockReturnValue('jest');
    expect([label('a'), Mailer.greet('a')]).toEqual(['syringe', 'jest']);
  });

  test('before an intercept of the same method lies under it', () => {
    jest.spyOn(db, 'query').mockReturnValue('jest');
    jest.spyOn(users, 'find').mockReturnValue('jest');
    mock(db, { noAutoMock: true });
    mock(users, { noAutoMock: true });
    intercept(db, 'query', ['mine'], { returns: 'syringe' });
    expect([query('mine'), query('other'), users.find(1)]).toEqual(['syringe', 'jest', 'jest']);
  });

  test("after one gives Syringe's mock, which takes Jest's answers", () => {
    mock(db);
    const spy = jest.spyOn(db, 'query').mockReturnValue('answered');
    expect(query('q')).toBe('answered');
    expect(spy).toHaveBeenCalledWith('q');
  });

  describe('over a property that only another scope has patched', () => {
    const object = { get: () => 'real' };
    const { get } = object;
    test('comes off cleanly', () => {
      override(object, 'get', () => 'overridden');
      jest.spyOn(object, 'get').mockReturnValue('jest');
      expect(object.get()).toBe('jest');
    });
    afterAll(() => expect(Object.getOwnPropertyDescriptor(object, 'get').value).toBe(get));
  });
});

test("Jest's reset and restore leave Syringe's mocks alone", () => {
  intercept(db, 'query', { returns: 'syringe' });
  query('q');
  jest.resetAllMocks();
  jest.restoreAllMocks();
  expect(query('q')).toBe('syringe');
  wasCalled(db, 'query').twice();
});

test("fake timers run their callbacks with the test's mocks", () => {
  jest.useFakeTimers({ now: 1000 });
  intercept(Mailer, 'format', { with: () => Date.now() });
  const seen = [];
  setTimeout(() => seen.push(label('a')), 500);
  jest.advanceTimersByTime(500);
  expect(seen).toEqual([1500]);
});

describe('after jest.resetModules()', () => {
  test('an earlier mock of a function still applies, and so does an override', () => {
    intercept(Mailer, 'format', { returns: 'fake' });
    override(Mailer, 'LIMIT', 1);
    jest.resetModules();
    const fresh = require('../app/subject');
    expect([fresh.label('a'), fresh.limits().named, label('b')]).toEqual(['fake', 1, 'fake']);
    require('syringe').wasCalled(require('../app/mailer'), 'format').twice();
  });

  test("a mock through the stale import applies too, and noAutoMock runs the new copy's function", () => {
    jest.resetModules();
    const fresh = require('../app/subject');
    mock(Mailer, { noAutoMock: true });
    expect(fresh.label('a')).toBe('<a>');
    wasCalled(Mailer, 'format').once();
  });

  test('a package from npm is followed too', () => {
    intercept(require('validator'), 'isEmail', { returns: true });
    jest.resetModules();
    expect(require('../app/subject').isEmail('nonsense')).toBe(true);
  });

  test('the new copy of an object can be mocked', () => {
    mock(db);
    jest.resetModules();
    intercept(require('../app/store').db, 'query', { returns: 'fresh' });
    expect(require('../app/subject').query('q')).toBe('fresh');
  });
});

test('a mocked export stays mocked when the spy under it is restored', () => {
  const call = () => Mailer.greet('a');
  const spy = jest.spyOn(Mailer, 'greet');
  intercept(Mailer, 'greet', { returns: 'syringe' });
  expect(call()).toBe('syringe');
  spy.mockRestore();
  expect(call()).toBe('syringe');
  wasCalled(Mailer, 'greet').twice();
});
