import { Stock } from './stock';

const early = new Stock();

export const counts = () => [early.count(), new Stock().count()];
