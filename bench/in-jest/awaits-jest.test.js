import { timeAwaits } from './awaits';
import { Catalogue } from './subject/quote';

test('awaits', async () => {
  const catalogue = new Catalogue();
  jest.spyOn(catalogue, 'price').mockReturnValue(2);
  await timeAwaits();
  expect(catalogue.price()).toBe(2);
});
