import { lazy } from 'react';

export const Chart = lazy(async () => ({
  default: ({ points }: { points: number }) => <i>{points} points</i>,
}));
export const Legend = () => <b>legend</b>;
