import { track } from './index';

export const total = () => 7;
export const checkout = () => [total(), track('checkout')];
const twice = (work: () => number) => () => 2 * work();
export const doubled = twice(total);
