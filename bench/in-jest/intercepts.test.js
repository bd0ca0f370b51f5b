import { interleave, time } from '../sampling';
import { ARGUMENTS, batch, mapValues, syringe } from './batches';
import { report, settings } from './exchange';

test('calls that go round all the intercepts', () => {
  const figures = mapValues(ARGUMENTS, (_, shape) => {
    const samplers = mapValues({ one: 1, many: settings.many }, (ids) =>
      batch(time, shape, syringe(shape, ids)),
    );
    return interleave(samplers, { warmUp: 10, rounds: 30 });
  });
  report(figures);
});
