import type { types as t } from '@babel/core';
import type { Types } from './syntax/nodes';

/** A line, from 1, and a column, from 0. */
export interface Position {
  line: number;
  column: number;
}

/** A node or a comment. */
export interface Located {
  loc?: { start: Position } | null;
}

/** A file as its author wrote it. */
export interface SourceFile {
  code: string;
  program: t.Program;
  comments: t.Comment[];
  /** An error with a code frame around a part of the source. */
  error(at: Located, message: string): Error;
}

/** What runs the plugin on one file: Babel in its own pass, or `compileOutput` after another compiler. */
export interface Host {
  types: Types;
  filename: string;
  /** The folder that paths in the options are relative to. */
  root: string;
  /**
   * After another compiler, the source is parsed when this is first read. Otherwise its tree is `program` itself,
   * and so is untouched only while the compilation is created.
   */
  readonly source: SourceFile;
  /** The text of a source that is parsed only if it is read. */
  unparsed?: string;
  /** Whether the runner can read the source's signatures itself. See `kept-sources.ts`. */
  isSourceKept?: boolean;
  /** The code to change. */
  program: t.Program;
  /** Where a node of `program` stands in the source, if anywhere. */
  locate(node: t.Node): Located['loc'];
  /** A name, much like the given one, that the file does not use. */
  uniqueName(name: string): string;
}

/** Reads something from the untouched source: now, or if that can wait, only when it is asked for. */
export function fromSource<T>(host: Host, read: (program: t.Program) => T): () => T {
  let known = host.unparsed === undefined ? read(host.source.program) : undefined;
  return () => (known ??= read(host.source.program));
}

/** Whether the source may hold something. One whose text lacks a `sign` of it need not be parsed to tell. */
export function mayHold({ unparsed }: Host, sign: RegExp): boolean {
  return unparsed === undefined || sign.test(unparsed);
}

/** An error with a code frame around the source of a node of `program`. */
export function errorAt(host: Host, node: t.Node, message: string): Error {
  return host.source.error({ loc: host.locate(node) }, message);
}
