// The time from one test's end to the next one's start, which is when a test's queued work runs.
import { intercept } from 'syringe';
import { stopwatch } from '../sampling';
import { report, settings } from './exchange';
import { price } from './subject/prices';

let elapsed;
let total = 0;
test.each(Array.from({ length: settings.tests }, (_, id) => id))('item %i', (id) => {
  total += elapsed?.() ?? 0;
  if (settings.mocks) intercept(price, { returns: id });
  if (settings.leavesTimer) setTimeout(() => {});
  elapsed = stopwatch();
});
afterAll(() => report({ time: total / (settings.tests - 1) }));
