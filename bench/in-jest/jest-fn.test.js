import { stopwatch } from '../sampling';
import { quartiles } from '../statistics';
import { report, settings } from './exchange';

/** Few enough that the record dies young. With more, the figure is mostly that of the garbage collector. */
const CALLS = 200;

if (settings.importsSyringe) require('syringe');

test('calls of a bare jest.fn()', () => {
  const fn = jest.fn();
  const samples = [];
  for (let round = 0; round < 3000; round++) {
    const elapsed = stopwatch();
    for (let call = 0; call < CALLS; call++) fn(call, 'EUR');
    samples.push(elapsed() / CALLS);
    if (fn.mock.calls.length !== CALLS) throw new Error('Some calls were not recorded.');
    fn.mockClear();
  }
  report({ time: quartiles(samples).median });
});
