import { jest } from '@jest/globals';

export const pause = (milliseconds = 1) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** A promise, and the function that resolves it. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

/** Lets each of `count` tests wait until all have arrived, so that they surely overlap. */
export function meeting(count) {
  const { open, opened } = gate();
  return () => (--count === 0 && open(), opened);
}

/** Collects Syringe's warnings for the whole file. */
export function collectWarnings() {
  const warnings = [];
  jest.spyOn(console, 'warn').mockImplementation((text) => void warnings.push(text));
  return warnings;
}

/** The same, where a test takes out each warning that it expects. Any that is left fails the file. */
export function expectedWarnings() {
  const warnings = collectWarnings();
  afterAll(() => expect(warnings).toEqual([]));
  return warnings;
}
