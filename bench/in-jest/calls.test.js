import { interleave, time } from '../sampling';
import { ARGUMENTS, bare, batch, mapValues, onObject, syringe } from './batches';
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
  const byKind = (calls, turns) => {
    const kinds = {
      import: syringe('primitives'),
      method: onObject('method'),
      double: onObject('double'),
      bare: bare(),
    };
    return interleave(
      mapValues(kinds, (each) => batch(time, 'primitives', each, calls)),
      turns,
    );
  };
  const loop = byKind(undefined, { warmUp: 5, rounds: 20 });
  report({ ...batches, loop, first: byKind(FEW, { warmUp: 200, rounds: 200 }), few: FEW });
});
