import { send } from './mailer';
import type { Ledger } from './ledger';
import { Repo } from './store';

export interface Clock {
  now(): number;
}

export class Pricing {
  constructor(private repo: Repo) {}

  priceOf(id: number) {
    return Number(this.repo.find(id)) * 2;
  }
}

export class Checkout {
  constructor(
    private readonly pricing: Pricing,
    private readonly ledger: Ledger,
    readonly currency = 'EUR',
  ) {}

  async buy(id: number) {
    const price = this.pricing.priceOf(id);
    await this.ledger.record(price);
    await send('shop@example.com');
    return price;
  }
}

export class ExpressCheckout extends Checkout {}

export class Reminder {
  constructor(readonly clock: Clock) {}
}

export class Chicken {
  constructor(readonly egg: Egg) {}
}

export class Egg {
  constructor(readonly chicken: Chicken) {}
}

export abstract class Port {
  abstract fetch(id: number): unknown;
}

export class Gateway {
  constructor(readonly repo = new Repo('real')) {}
}
