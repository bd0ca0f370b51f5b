import { interleave, time } from '../sampling';
import { ARGUMENTS, bare, batch, mapValues, syringe } from './batches';
import { report } from './exchange';
import { PEERS } from './peers';

const FEW = 10;

test('recorded calls', () => {
  const batches = mapValues(ARGUMENTS, (argumentsFor, shape) => {
    const peers = mapValues(PEERS, (make) => make(argumentsFor(0)));
    const contenders = { syringe: syringe(shape), bare: bare(), ...peers };
    const samplers = mapValues(contenders, (each) => batch(time, shape, each));
    return interleave(samplers, { warmUp: 3, rounds: 12 });
  });
  const short = mapValues({ syringe, bare }, (make) => batch(time, 'primitives', make('primitives'), FEW));
  report({ ...batches, first: interleave(short, { warmUp: 200, rounds: 200 }), few: FEW });
});
