export function userName(): string {
  throw new Error('The real userName ran.');
}
