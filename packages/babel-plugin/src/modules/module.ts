import type { types as t } from '@babel/core';
import { analyze, type Analysis } from '../syntax/analyze';
import type { Types } from '../syntax/nodes';
import { readExports, type Exports, type ExportsAsWritten } from './exports';
import { readImports, type Imports } from './imports';
import type { Marks } from './load-calls';

/** A module's references, imports and exports. */
export interface Module extends Analysis {
  imports: Imports;
  exports: Exports;
  marks: Marks;
  usesSyringe: boolean;
}

/** What only the source shows about a module's imports and exports. */
export interface AsWritten extends ExportsAsWritten {
  marks: Marks;
}

/** Reads a module, and changes nothing in it. */
export function readModule(types: Types, program: t.Program, written: AsWritten): Module {
  const analysis = analyze(types, program);
  const imports = readImports(types, analysis, written.marks.isMarked);
  const exports = readExports(types, analysis, imports, written);
  const usesSyringe = [...imports.bindings.values()].some(({ from }) => from === 'syringe');
  return { ...analysis, imports, exports, marks: written.marks, usesSyringe };
}
