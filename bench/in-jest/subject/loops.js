// The code under test. Each loop calls `price` with the ids below `ids` in turn, and adds up the answers.
import { discount, price } from './prices';
import * as Prices from './prices';

export function primitives(calls, ids) {
  let total = 0;
  for (let i = 0, id = 0; i < calls; i++) {
    total += price(id, 'EUR') ?? 0;
    if (++id === ids) id = 0;
  }
  return total;
}

export function objects(calls, ids) {
  let total = 0;
  for (let i = 0, id = 0; i < calls; i++) {
    total += price({ id, currency: 'EUR', quantity: 2 }) ?? 0;
    if (++id === ids) id = 0;
  }
  return total;
}

export function members(calls, ids) {
  let total = 0;
  for (let i = 0, id = 0; i < calls; i++) {
    total += Prices.price(id, 'EUR') ?? 0;
    if (++id === ids) id = 0;
  }
  return total;
}

export function rebate() {
  return discount();
}

export function methods(calls, ids, catalogue) {
  let total = 0;
  for (let i = 0, id = 0; i < calls; i++) {
    total += catalogue.price(id, 'EUR') ?? 0;
    if (++id === ids) id = 0;
  }
  return total;
}
