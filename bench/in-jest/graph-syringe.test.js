import { intercept, wasCalled } from 'syringe';
import { total } from '../graph/0';
import { settings, timeTests } from './exchange';
import * as Prices from './subject/prices';

timeTests();

for (let id = 0; id < settings.tests; id++) {
  test(`item ${id}`, () => {
    const asked = intercept(Prices, 'price', { returns: id + 2 });
    expect(total(id)).toBe(settings.modules + id + 2);
    wasCalled(asked).once();
  });
}
