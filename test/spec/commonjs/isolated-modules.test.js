/** @jest-environment-options {"syringe": {"isolateJestMocks": true}} */
const { meeting } = require('../support');

jest.mock('../app/store');
jest.mock('./app/rates');
jest.mock('../app/spam-filter', () => ({ isSpam: jest.fn().mockReturnValue('factory') }));
jest.mock('./app/maths', () => {
  const maths = jest.requireActual('./app/maths');
  jest.spyOn(maths, 'add').mockReturnValue('factory');
  return maths;
});

const MOCKS = [
  ['an automock', () => require('../app/store').db.query, undefined],
  ['a factory', () => require('../app/spam-filter').isSpam, 'factory'],
  ["a factory's spy", () => require('./app/maths').add, 'factory'],
  ['a __mocks__ file', () => require('./app/rates').rateOf, 'manual'],
];

describe.each(MOCKS)('%s, first required inside a test', (_, load, answer) => {
  const meet = meeting(3);
  test.concurrent.each([1, 2, 3])('starts as it was made, in concurrent test %i', async (id) => {
    const mock = load();
    expect(mock()).toBe(answer);
    mock.mockReturnValue(id);
    await meet();
    expect(load()()).toBe(id);
    expect(mock).toHaveBeenCalledTimes(2);
  });

  test('and after those have ended', () => {
    expect(load()()).toBe(answer);
    expect(load()).toHaveBeenCalledTimes(1);
  });
});

describe('a module that a test loads', () => {
  const connect = jest.fn(() => 'file');
  test.each([1, 2])("calls an older mock as test %i's", (id) => {
    connect.mockReturnValue(id);
    jest.resetAllMocks();
    connect.mockReturnValue(id);
    jest.doMock(`connection-${id}`, () => ({ id: connect(), close: jest.fn().mockReturnValue(id) }), {
      virtual: true,
    });
    const connection = require(`connection-${id}`);
    expect([connection.id, connection.close()]).toEqual([id, id]);
    expect(connect).toHaveBeenCalledTimes(1);
  });
  afterAll(() => expect(connect).not.toHaveBeenCalled());
});

describe('the exports of a compiled ES module', () => {
  const Mailer = require('../app/mailer');
  const { label } = require('../app/subject');
  const meet = meeting(3);
  // swc makes them read-only, for Jest as well.
  const canSpy = Object.getOwnPropertyDescriptor(Mailer, 'format').configurable;
  (canSpy ? test.concurrent : test.skip).each([0, 1, 2])('have the spy of test %i', async (id) => {
    if (id > 0) jest.spyOn(Mailer, 'format').mockReturnValue(id);
    await meet();
    expect(label('a')).toBe(id || '<a>');
  });
});
