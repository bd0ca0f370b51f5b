import type { types as t } from '@babel/core';
import { analyze, type Analysis } from '../syntax/analyze';
import type { Types } from '../syntax/nodes';
import { readExports, type Exports } from './exports';
import { readImports, type Imports } from './imports';
import type { IsMarked } from './load-calls';

/** A module's references, imports and exports. */
export interface Module extends Analysis {
  imports: Imports;
  exports: Exports;
  usesSyringe: boolean;
}

/** Reads a module, and changes nothing in it. */
export function readModule(types: Types, program: t.Program, isMarked: IsMarked): Module {
  const analysis = analyze(types, program);
  const imports = readImports(types, analysis, isMarked);
  const usesSyringe = [...imports.bindings.values()].some(({ from }) => from === 'syringe');
  return { ...analysis, imports, exports: readExports(types, analysis, imports), usesSyringe };
}
