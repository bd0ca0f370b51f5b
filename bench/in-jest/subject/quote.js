import { price } from './prices';

export class Catalogue {
  price(_item, _currency) {
    return 1;
  }
}

export function quote(id) {
  return price(id, 'EUR');
}

export function thrice(id) {
  return quote(id) + quote(id) + quote(id);
}

export function thriceFrom(catalogue, id) {
  return catalogue.price(id, 'EUR') + catalogue.price(id, 'EUR') + catalogue.price(id, 'EUR');
}
