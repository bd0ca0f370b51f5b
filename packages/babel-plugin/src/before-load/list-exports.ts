import * as babelTypes from '@babel/types';
import { readCommonJsExport } from '../modules/commonjs-exports';
import { readEsExport } from '../modules/es-exports';
import { ExportTable } from '../modules/export-table';
import { parseSource } from '../output/parse';
import type { Types } from '../syntax/nodes';
import { namesDeclaredBy } from './own-variables';

const types = babelTypes as unknown as Types;

/** The exports of a file that is not compiled yet. A file that is no code has none. */
export function listExports(
  code: string,
  filename: string,
): { names: string[]; stars: string[]; isEsModule: boolean } {
  const body = parseSource(code, filename)?.program.body ?? [];
  const table = new ExportTable(() => undefined);
  const exported = body.filter(({ type }) => type.startsWith('Export'));
  for (const statement of exported) readEsExport(types, statement, table);
  for (const statement of body) readCommonJsExport(statement, table);
  // Babel does not count an enum or a namespace among a statement's bindings.
  const declared = exported.flatMap((each) =>
    each.type === 'ExportNamedDeclaration' ? namesDeclaredBy(types, each) : [],
  );
  return {
    names: [...Object.keys(table.entries), ...declared],
    stars: table.stars,
    isEsModule: exported.length > 0,
  };
}
