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
  /** In Babel's own pass this is `program` itself, so it is untouched only while the compilation is created. */
  source: SourceFile;
  /** The code to change. */
  program: t.Program;
  /** Where a node of `program` stands in the source, if anywhere. */
  locate(node: t.Node): Located['loc'];
  /** A name, much like the given one, that the file does not use. */
  uniqueName(name: string): string;
}

/** An error with a code frame around the source of a node of `program`. */
export function errorAt(host: Host, node: t.Node, message: string): Error {
  return host.source.error({ loc: host.locate(node) }, message);
}
