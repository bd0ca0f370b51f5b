import { intercept } from 'syringe';
import { interleave, time } from '../sampling';
import { bare, batch, BATCH } from './batches';
import { loadCopy } from './copies';
import { report, settings } from './exchange';

const LOOPS = { named: 'primitives', member: 'members' };

test('calls that nothing mocks', () => {
  const copies = { plain: loadCopy('plain'), rewire: loadCopy('rewire'), syringe: loadCopy('syringe') };
  const { syringe, rewire } = copies;
  // The hardest case: the mock is of the same module, and the subject uses it.
  if (settings.mocksAnother) intercept(syringe.Prices, 'discount', { returns: 5 });
  expect(syringe.loops.rebate()).toBe(settings.mocksAnother ? 5 : 0);

  const samplers = { bare: batch(time, 'primitives', bare()) };
  for (const [plugin, { loops }] of Object.entries(copies)) {
    for (const [use, name] of Object.entries(LOOPS)) {
      const loop = loops[name];
      samplers[`${plugin} ${use}`] = () => {
        const { cost, result } = time(() => loop(BATCH, 1));
        expect(result).toBe(BATCH);
        return cost / BATCH;
      };
    }
  }
  report(interleave(samplers, { warmUp: 20, rounds: 56 }));

  // Proof that each plugin was at work in the loops that were timed.
  intercept(syringe.Prices, 'price', { returns: 7 });
  rewire.loops.__Rewire__({ price: () => 7, Prices: { price: () => 7 } });
  for (const { loops } of [syringe, rewire]) {
    for (const name of Object.values(LOOPS)) expect(loops[name](1, 1)).toBe(7);
  }
});
