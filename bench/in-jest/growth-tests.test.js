import { intercept, mock, wasCalled } from 'syringe';
import { liveBytes } from '../sampling';
import { settings, timeTests } from './exchange';
import * as Prices from './subject/prices';
import { quote } from './subject/quote';

const before = liveBytes();
timeTests(() => ({ memory: liveBytes() - before }));

for (let id = 0; id < settings.tests; id++) {
  test(`item ${id}`, () => {
    mock(Prices);
    const asked = intercept(Prices, 'price', [id, 'EUR'], { returns: id + 2 });
    expect(quote(id)).toBe(id + 2);
    wasCalled(asked).once();
  });
}
