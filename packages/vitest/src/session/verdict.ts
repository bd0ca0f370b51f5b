import type { Suite, Test } from '../vitest-types';

/** Vitest sends errors to the main process, so they are plain objects. */
const plain = ({ name, message, stack }: Error): Omit<Error, 'cause'> => ({ name, message, stack });

/** Fails a file or a block that has run. */
export function failBlock({ result }: Suite, errors: Error[]): void {
  if (errors.length === 0 || !result) return;
  result.state = 'fail';
  (result.errors ??= []).push(...errors.map(plain));
}

/** Puts the likely causes of a failure ahead of a try's own errors. Gives them back if it has none yet. */
export function putFirst({ result }: Test, earlierErrors: number, causes: Error[]): Error[] {
  if (!result?.errors || result.errors.length === earlierErrors) return causes;
  result.errors.splice(earlierErrors, 0, ...causes.map(plain));
  return [];
}
