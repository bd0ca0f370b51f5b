import { rate } from './rates';

export const priceOf = (count: number) => count * rate();
