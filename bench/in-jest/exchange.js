// How a test file gets its settings from the process that started Jest, and hands its figures back.
import { readFileSync, writeFileSync } from 'node:fs';
import { stopwatch } from '../sampling';

export const settings = JSON.parse(readFileSync('settings.json', 'utf8'));

export function report(figures) {
  writeFileSync('figures.json', JSON.stringify({ ...figures, node: parseInt(process.versions.node) }));
}

/** What the last file of this run has reported, if one has. */
export function reportedSoFar() {
  return JSON.parse(readFileSync('figures.json', 'utf8') || '{}');
}

/** Reports the time from the start of the file's first test to the end of its last, and any `more` figures. */
export function timeTests(more = () => ({})) {
  let elapsed;
  beforeAll(() => {
    elapsed = stopwatch();
  });
  afterAll(() => report({ time: elapsed(), ...more() }));
}
