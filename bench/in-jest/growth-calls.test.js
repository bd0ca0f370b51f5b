import { interleave, METERS } from '../sampling';
import { batch, mapValues, settle, syringe } from './batches';
import { report, settings } from './exchange';

const TURNS = { time: { warmUp: 4, rounds: 11 }, weigh: { warmUp: 2, rounds: 5 } };

function makingCalls(meter, calls) {
  const sample = batch(meter, 'primitives', syringe('primitives'), calls);
  return () => sample() * calls;
}

function addingIntercepts(meter, intercepts) {
  const contender = syringe('primitives', intercepts);
  return () => {
    const { cost } = meter(contender.arm);
    settle(contender, intercepts, contender.loops.primitives(intercepts, intercepts));
    return cost;
  };
}

test('calls or intercepts at two sizes', () => {
  const { items, sizes, meter } = settings;
  const makeSampler = { calls: makingCalls, intercepts: addingIntercepts }[items];
  const samplers = mapValues(sizes, (size) => makeSampler(METERS[meter], size));
  report({ samples: interleave(samplers, TURNS[meter]) });
});
