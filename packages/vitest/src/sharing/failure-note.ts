import type { File, Suite, Test } from '../vitest-types';

/** Adds to a task's first error how to tell whether sharing has caused it. Says whether there was one. */
export function noteSharing({ result, file }: Test | Suite | File, earlierFiles: number): boolean {
  const error = result?.state === 'fail' ? result.errors?.[0] : undefined;
  if (typeof error?.message !== 'string') return false;
  const name = JSON.stringify(file.name);
  const note =
    `\n\nSyringe: this file shared its worker with ${earlierFiles} earlier ${earlierFiles === 1 ? 'file' : 'files'}. ` +
    `To tell whether that is the cause, run it alone: npx vitest run ${name}\n` +
    `If it passes alone, give it a worker of its own: syringe({ shareWorkers: { except: [${name}] } })\n`;
  const { message, stack } = error;
  error.message += note;
  // Some reporters print the stack alone.
  if (stack) {
    error.stack =
      message && stack.includes(message) ? stack.replace(message, () => error.message) : stack + note;
  }
  return true;
}
