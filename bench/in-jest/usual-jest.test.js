import * as Prices from './subject/prices';
import { Catalogue, thrice, thriceFrom } from './subject/quote';
import { usualTests } from './usual-tests';

const catalogue = new Catalogue();

// Like Syringe's own clean-up, this is outside the time of the body.
afterEach(() => jest.restoreAllMocks());

usualTests({
  import(id) {
    const price = jest.spyOn(Prices, 'price').mockReturnValue(id + 2);
    const sum = thrice(id);
    expect(price).toHaveBeenCalledWith(id, 'EUR');
    return sum;
  },
  method(id) {
    const price = jest.spyOn(catalogue, 'price').mockReturnValue(id + 2);
    const sum = thriceFrom(catalogue, id);
    expect(price).toHaveBeenCalledWith(id, 'EUR');
    return sum;
  },
  double(id) {
    const fake = { price: jest.fn().mockReturnValue(id + 2) };
    const sum = thriceFrom(fake, id);
    expect(fake.price).toHaveBeenCalledWith(id, 'EUR');
    return sum;
  },
});
