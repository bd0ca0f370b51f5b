import type { types as t } from '@babel/core';
import type { Analysis } from '../syntax/analyze';
import { isWritten, propertyRead } from '../syntax/cursor';
import type { ExportTable } from './export-table';

/**
 * Reads each `exports.name = value` of an ES module that was compiled to CommonJS. `declared` are the names
 * that the source exports with `export const` and its kind. Gives the names that are assigned to later.
 */
export function readAssignedExports(
  { references }: Analysis,
  table: ExportTable,
  declared: () => Set<string>,
): string[] {
  const reassigned: string[] = [];
  for (const reference of references) {
    if (reference.node.name !== 'exports' || reference.scope.find('exports')) continue;
    const name = propertyRead(reference);
    if (name === undefined || name === '__esModule' || !isWritten(reference.parent)) continue;
    table.entries[name] ??= name;
    const { node } = reference.parent.parent;
    if (reference.scope.deferred) reassigned.push(name);
    else if (node.type === 'AssignmentExpression') readValue(name, node.right, table, declared);
  }
  return reassigned;
}

function readValue(name: string, value: t.Node, table: ExportTable, declared: () => Set<string>): void {
  // tsc's `exports.Service = Service = __decorate(…)`.
  if (value.type === 'AssignmentExpression') return readValue(name, value.left, table, declared);
  // A named import is passed on by a getter, so an assignment of one is a copy: `export const max = LIMIT`.
  const source = table.sourceOf(value);
  const names = source?.names ?? [];
  const isCopy = name !== 'default' && names.some((each) => each !== 'default');
  if (isCopy || (value.type !== 'Identifier' && !source)) return;
  // `exports.send = send` means the same however it was written, and so the source need not be read.
  const isNamesake = !source && value.type === 'Identifier' && value.name === name;
  if (isNamesake || name === 'default' || !declared().has(name)) table.addValue(name, value);
}
