/**
 * After another compiler, a source would have to be parsed for its signatures alone, and a test asks for few of those.
 * So Jest's transformer, which sees each source in each process, keeps the text here for the environment to read.
 * It is one bundle, so they share it. The disk would not do: a test may have changed or mocked it.
 */
import type * as Parse from './parse';
import type { Signatures } from '../protocol';
import { readSignatures } from '../source/signatures';

const sources = new Map<string, { text: string; signatures?: Signatures }>();
let parser: typeof Parse | undefined;

/** Keeps the text that a file was compiled from. */
export function keepSource(file: string, text: string): void {
  if (sources.get(file)?.text !== text) sources.set(file, { text });
}

/** Loads the parser if it may be needed. Later, a test's mock of `fs` could keep Node from loading it. */
export function prepareToRead(): void {
  if (sources.size > 0) parser ??= require('./parse');
}

/** The signatures that the facts of a file leave out. */
export function signaturesOf(file: string): Signatures | undefined {
  const kept = sources.get(file);
  if (!kept || kept.signatures) return kept?.signatures;
  prepareToRead();
  const source = parser!.parseSource(kept.text, file);
  return (kept.signatures = source ? readSignatures(source.program) : {});
}
