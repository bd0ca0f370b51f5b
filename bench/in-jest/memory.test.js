import { interleave, weigh } from '../sampling';
import { ARGUMENTS, bare, batch, mapValues, syringe } from './batches';
import { report } from './exchange';

/** Enough calls that the heap's own drift does not show. */
const CALLS = 50_000;

test('the bytes that calls keep', () => {
  const figures = mapValues(ARGUMENTS, (_, shape) => {
    const samplers = mapValues({ syringe, bare }, (make) => batch(weigh, shape, make(shape), CALLS));
    return interleave(samplers, { warmUp: 2, rounds: 5 });
  });
  report(figures);
});
