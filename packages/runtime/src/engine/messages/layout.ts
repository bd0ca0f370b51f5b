import { clip } from '../values/print';

const MAX_LINES = 90;
const MAX_LINE_LENGTH = 400;

/** Cuts a message to a size that a person can read and a worker can send. The advice at its end is kept. */
export function bounded(message: string): string {
  const lines = message.split('\n').map((line) => clip(line, MAX_LINE_LENGTH));
  const excess = lines.length - MAX_LINES;
  if (excess > 0) lines.splice(MAX_LINES - 5, excess + 1, `… and ${excess + 1} more lines`);
  return lines.join('\n');
}

/** Moves every line two columns to the right. */
export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

/** "1 call", "2 calls". */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** "once", "twice", "3 times". */
export function times(amount: number): string {
  return amount === 1 ? 'once' : amount === 2 ? 'twice' : count(amount, 'time');
}

/** Joins the parts of a message that have something to say, with a blank line between them. */
export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** An indented list of the first few items, and how many more there are. */
export function list<T>(
  items: readonly T[],
  limit: number,
  describe: (item: T, index: number) => string,
  total = items.length,
): string {
  const lines = items.slice(0, limit).map(describe);
  if (total > limit) lines.push(`… and ${(total - limit).toLocaleString('en-US')} more`);
  return indent(lines.join('\n'));
}

/** "  from src/sign-up.ts:12", or nothing where the place is not known. */
export function from(place: string | undefined): string {
  return place ? `  from ${place}` : '';
}
