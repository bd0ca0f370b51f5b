import { track } from './index';

export const total = () => 7;
export const checkout = () => [total(), track('checkout')];
