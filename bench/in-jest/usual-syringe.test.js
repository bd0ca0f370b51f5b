import { double, intercept, wasCalled } from 'syringe';
import * as Prices from './subject/prices';
import { Catalogue, thrice, thriceFrom } from './subject/quote';
import { usualTests } from './usual-tests';

const catalogue = new Catalogue();

usualTests({
  import(id) {
    intercept(Prices, 'price', [id, 'EUR'], { returns: id + 2 });
    const sum = thrice(id);
    wasCalled(Prices, 'price', [id, 'EUR']).times(3);
    return sum;
  },
  method(id) {
    intercept(catalogue, 'price', [id, 'EUR'], { returns: id + 2 });
    const sum = thriceFrom(catalogue, id);
    wasCalled(catalogue, 'price', [id, 'EUR']).times(3);
    return sum;
  },
  double(id) {
    const fake = double();
    intercept(fake, 'price', [id, 'EUR'], { returns: id + 2 });
    const sum = thriceFrom(fake, id);
    wasCalled(fake, 'price', [id, 'EUR']).times(3);
    return sum;
  },
});
