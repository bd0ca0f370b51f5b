import { price } from './prices';

export function quote(id) {
  return price(id, 'EUR');
}

export async function quoteLater(id, wait) {
  await new Promise((resolve) => setTimeout(resolve, wait));
  return quote(id);
}
