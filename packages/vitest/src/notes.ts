import type { Suite, Test } from './vitest-types';

/** Adds a paragraph to the first error of a task that has failed. Says whether there was one. */
export function addNote({ result }: Test | Suite, note: string): boolean {
  const error = result?.state === 'fail' ? result.errors?.[0] : undefined;
  if (typeof error?.message !== 'string') return false;
  const { message, stack } = error;
  error.message = `${message}\n\n${note}\n`;
  // Some reporters print the stack alone.
  if (stack) {
    const hasMessage = message !== '' && stack.includes(message);
    error.stack = hasMessage ? stack.replace(message, () => error.message) : `${stack}\n\n${note}`;
  }
  return true;
}
