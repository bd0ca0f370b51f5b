/** Whether Vitest gave up on a function, which may therefore still be running. */
export function isTimeout(error: unknown): boolean {
  return /^(?:Hook|Test) timed out in \d+ms/.test(String((error as Error | undefined)?.message));
}
