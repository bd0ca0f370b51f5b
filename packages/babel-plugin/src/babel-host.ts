import { createHash } from 'node:crypto';
import path from 'node:path';
import type { BabelFile, types as t } from '@babel/core';
import type { Host } from './host';
import type { Types } from './syntax/nodes';

/** A file in Babel's own pass, where the source and the code to change are one tree. */
export function babelHost(types: Types, file: BabelFile): Host {
  const root = file.opts.root ?? process.cwd();
  return {
    types,
    root,
    filename: file.opts.filename ?? path.join(root, 'unknown'),
    source: {
      code: file.code,
      program: file.ast.program,
      comments: file.ast.comments ?? [],
      error: (at, message) => file.hub.buildError(at as t.Node, message, Error),
    },
    get program() {
      return file.ast.program;
    },
    locate: ({ loc }) => loc,
    uniqueName: (name) => file.scope.generateUid(name) + suffixOf(file),
  };
}

/** Vue's transformer compiles the parts of a component one by one and joins them, so each needs its own names. */
function suffixOf({ code, opts: { filename } }: BabelFile): string {
  const isWholeFile = !filename || /\.[cm]?[jt]sx?$/.test(filename);
  return isWholeFile ? '' : `_${createHash('sha1').update(code).digest('hex').slice(0, 6)}`;
}
