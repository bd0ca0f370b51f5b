import { checkout, track } from './index';

export class Cart {
  get size() {
    return 1;
  }
  pay() {
    return [this.size, checkout()];
  }
}

export const Receipt = () => <p>{track('receipt')}!</p>;
