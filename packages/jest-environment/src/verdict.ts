import type { Circus } from '@jest/types';
import type { Findings } from '@syringe/runtime/engine';

function errorOf(entry: unknown): unknown {
  return Array.isArray(entry) ? entry[0] : entry;
}

/** Whether an entry is Jest's complaint that the body of a `test.failing` passed. */
function isUnexpectedPass(test: Circus.TestEntry, entry: unknown): boolean {
  return test.failing && errorOf(entry) === test.asyncError;
}

/** The errors that a test has met so far. */
export function errorsOf(test: Circus.TestEntry): unknown[] {
  return test.errors.filter((entry) => !isUnexpectedPass(test, entry)).map(errorOf);
}

/** Adds Syringe's findings to a test. They count as failures of its body, which `test.failing` turns around. */
export function addFindings(test: Circus.TestEntry, { before, after }: Findings): void {
  if (before.length + after.length === 0) return;
  test.errors = test.failing && errorsOf(test).length === 0 ? [] : [...before, ...test.errors, ...after];
}

/** Whether Jest gave up on a function, which may therefore still be running. */
export function isTimeout(error: unknown): boolean {
  const message: unknown = typeof error === 'string' ? error : (error as Error | undefined)?.message;
  return typeof message === 'string' && message.startsWith('Exceeded timeout of');
}
