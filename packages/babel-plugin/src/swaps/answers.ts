import * as types from '@babel/types';
import type { Host } from '../host';
import type { Options } from '../options';
import { parseSource } from '../output/parse';
import { findSpecifiers } from '../source/specifiers';
import { literalText, type Types } from '../syntax/nodes';
import { markAndSwap } from './mark-and-swap';

/** The specifiers that a source has after its swaps, or the error that they end in. */
export function swappedSpecifiers(code: string, filename: string, root: string, options: Options): unknown {
  try {
    const source = parseSource(code, filename);
    if (!source) return undefined;
    const { program } = source;
    const host: Host = {
      types: types as unknown as Types,
      filename,
      root,
      source,
      program,
      locate: ({ loc }) => loc,
      uniqueName: (name) => name,
    };
    markAndSwap(host, options);
    return findSpecifiers(host.types, program).specifiers.map(({ node }) => literalText(node));
  } catch (error) {
    // Compiling the file will report it.
    return String(error);
  }
}
