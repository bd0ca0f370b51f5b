import type { File } from '../vitest-types';

/** How to tell whether sharing has caused a failure. */
export function failureNote(file: File, earlierFiles: number): string {
  const name = JSON.stringify(file.name);
  return (
    `Syringe: this file shared its worker with ${earlierFiles} earlier ${earlierFiles === 1 ? 'file' : 'files'}. ` +
    `To tell whether that is the cause, run it alone: npx vitest run ${name}\n` +
    `If it passes alone, give it a worker of its own: syringe({ shareWorkers: { except: [${name}] } })`
  );
}
