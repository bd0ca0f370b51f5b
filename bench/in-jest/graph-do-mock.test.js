import { settings, timeTests } from './exchange';

timeTests();

for (let id = 0; id < settings.tests; id++) {
  test(`item ${id}`, () => {
    const price = jest.fn(() => id + 2);
    jest.resetModules();
    jest.doMock('./subject/prices', () => ({ __esModule: true, price }));
    expect(require('../graph/0').total(id)).toBe(settings.modules + id + 2);
    expect(price).toHaveBeenCalledTimes(1);
  });
}
