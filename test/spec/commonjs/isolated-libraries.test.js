/** @jest-environment-options {"syringe": {"isolateJestMocks": true}} */
const { mock, mockDeep, mockReset } = require('jest-mock-extended');
const { intercept, wasCalled } = require('syringe');
const { meeting } = require('../support');

describe('jest-mock-extended', () => {
  const flat = mock({}, { fallbackMockImplementation: () => 'fallback' });
  flat.price.calledWith('milk').mockReturnValue('file');
  const deep = mockDeep();
  const [meet, again, intercepted] = [meeting(3), meeting(3), meeting(2)];

  test.concurrent.each([1, 2, 3])('gives test %i its own answers and calls', async (id) => {
    expect(flat.find()).toBe('fallback');
    deep.user.find.mockReturnValue(id);
    await meet();
    if (id === 3) mockReset(deep);
    await again();
    expect(deep.user.find('key')).toBe(id === 3 ? undefined : id);
    expect(deep.user.find).toHaveBeenCalledTimes(1);
  });

  const meetWith = meeting(2);
  test.concurrent.each([1, 2])('gives test %i its own calledWith', async (id) => {
    flat.price.calledWith('tea').mockReturnValue(id);
    flat.price.calledWith(id).mockReturnValue('own');
    await meetWith();
    expect([flat.price('tea'), flat.price(id), flat.price(3 - id)]).toEqual([id, 'own', 'fallback']);
    expect(flat.price('milk')).toBe('file');
    expect(flat.price).toHaveBeenCalledTimes(4);
  });

  test.concurrent.each([1, 2])("lets test %i use the verbs on a deep mock's function", async (id) => {
    intercept(deep.order.find, { returns: id });
    await intercepted();
    expect(deep.order.find()).toBe(id);
    wasCalled(deep.order.find).once();
  });
});
