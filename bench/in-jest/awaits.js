import { stopwatch } from '../sampling';
import { quartiles } from '../statistics';
import { report } from './exchange';

const AWAITS = 50_000;

/** Reports the cost of one `await`. */
export async function timeAwaits() {
  const samples = [];
  for (let round = 0; round < 9; round++) {
    const elapsed = stopwatch();
    for (let count = 0; count < AWAITS; count++) await count;
    samples.push(elapsed() / AWAITS);
  }
  report({ time: quartiles(samples).median });
}
