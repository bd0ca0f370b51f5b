// Tests of the size that most are: set up one answer, make three calls, check once.
import { stopwatch } from '../sampling';
import { report, reportedSoFar, settings } from './exchange';

/**
 * Declares the tests, and reports the mean time of their bodies and those of the files before. `body` gives the sum of
 * its three answers.
 */
export function usualTests(bodies) {
  const body = bodies[settings.kind];
  let total = 0;
  for (let id = 0; id < settings.tests; id++) {
    test(`item ${id}`, () => {
      const elapsed = stopwatch();
      const sum = body(id);
      total += elapsed();
      if (sum !== 3 * (id + 2)) throw new Error(`The answers add up to ${sum}.`);
    });
  }
  afterAll(() => {
    const { time = 0, count = 0 } = reportedSoFar();
    report({ time: (time * count + total) / (count + settings.tests), count: count + settings.tests });
  });
}
