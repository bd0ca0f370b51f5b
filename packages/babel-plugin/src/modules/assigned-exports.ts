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
  declared: Set<string>,
): string[] {
  const reassigned: string[] = [];
  for (const reference of references) {
    if (reference.node.name !== 'exports' || reference.scope.find('exports')) continue;
    const name = propertyRead(reference);
    if (name === undefined || name === '__esModule' || !isWritten(reference.parent)) continue;
    table.entries[name] ??= name;
    const { node } = reference.parent.parent;
    if (reference.scope.deferred) reassigned.push(name);
    else if (node.type === 'AssignmentExpression' && !declared.has(name)) readValue(name, node.right, table);
  }
  return reassigned;
}

function readValue(name: string, value: t.Node, table: ExportTable): void {
  // tsc's `exports.Service = Service = __decorate(…)`.
  if (value.type === 'AssignmentExpression') return readValue(name, value.left, table);
  // A named import is passed on by a getter, so an assignment of one is a copy: `export const max = LIMIT`.
  const names = table.sourceOf(value)?.names ?? [];
  const isCopy = name !== 'default' && names.some((each) => each !== 'default');
  if (!isCopy && (value.type === 'Identifier' || table.sourceOf(value))) table.addValue(name, value);
}
