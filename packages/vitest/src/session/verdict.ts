import type { Suite } from '../vitest-types';

/** Fails a file or a block that has run. Vitest sends its errors to the main process, so they are plain objects. */
export function failBlock({ result }: Suite, errors: Error[]): void {
  if (errors.length === 0 || !result) return;
  result.state = 'fail';
  (result.errors ??= []).push(...errors.map(({ name, message, stack }) => ({ name, message, stack })));
}
