/** @jest-environment-options {"syringe": {"isolateJestMocks": true}} */
const { meeting } = require('../support');

const answer = (mock, value) => void mock.mockReturnValue(value);

describe.each([
  ['in a chain', () => jest.fn().mockReturnValue(7)],
  [
    'by a helper',
    () => {
      const get = jest.fn();
      answer(get, 7);
      return get;
    },
  ],
  [
    'after an await',
    async () => {
      const get = jest.fn();
      await null;
      return get.mockReturnValue(7);
    },
  ],
])('a mock that is made once, on demand, and answered %s', (_, connect) => {
  let client;
  test.each([1, 2])('has that answer, and no earlier call or later answer, in test %i', async (id) => {
    const get = await (client ??= connect());
    if (id === 1) get.mockReturnValueOnce(7).mockReturnValueOnce('left over');
    expect(get()).toBe(7);
    expect(get).toHaveBeenCalledTimes(1);
    get.mockReturnValue(id);
  });
});

describe('a mock that is made when it is first read', () => {
  const service = new Proxy({}, { get: (made, name) => (made[name] ??= jest.fn()) });
  const meet = meeting(2);
  test.concurrent.each([1, 2])("has only test %i's answer", async (id) => {
    service.find.mockReturnValue(id);
    await meet();
    expect(service.find()).toBe(id);
  });
  test('and none afterwards', () => expect(service.find()).toBeUndefined());
});
