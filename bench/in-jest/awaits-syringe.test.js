import { intercept } from 'syringe';
import { timeAwaits } from './awaits';
import { Catalogue } from './subject/quote';

test('awaits', async () => {
  const catalogue = new Catalogue();
  intercept(catalogue, 'price', { returns: 2 });
  await timeAwaits();
  expect(catalogue.price()).toBe(2);
});
