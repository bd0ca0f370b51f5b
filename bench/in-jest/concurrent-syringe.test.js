import { intercept, wasCalled } from 'syringe';
import { settings, timeTests } from './exchange';
import * as Prices from './subject/prices';
import { quoteLater } from './subject/quote';

timeTests();

for (let id = 0; id < settings.tests; id++) {
  test.concurrent(`item ${id}`, async () => {
    const asked = intercept(Prices, 'price', { returns: id + 2 });
    expect(await quoteLater(id, settings.wait)).toBe(id + 2);
    wasCalled(asked).once();
  });
}
