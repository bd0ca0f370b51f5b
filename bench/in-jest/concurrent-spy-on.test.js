import { settings, timeTests } from './exchange';
import * as Prices from './subject/prices';
import { quoteLater } from './subject/quote';

timeTests();

for (let id = 0; id < settings.tests; id++) {
  test(`item ${id}`, async () => {
    const spy = jest.spyOn(Prices, 'price').mockReturnValue(id + 2);
    expect(await quoteLater(id, settings.wait)).toBe(id + 2);
    expect(spy).toHaveBeenCalledTimes(1);
    spy.mockRestore();
  });
}
