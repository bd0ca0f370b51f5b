import type { types as t } from '@babel/core';
import { dottedName, keyName, literalText, requireArgument } from '../syntax/nodes';
import type { ExportTable } from './export-table';

/** `module.exports`, `exports.name` or `module.exports.name`; the name is the first group. */
export const COMMONJS_EXPORT = /^(?:module\.exports$|(?:module\.)?exports\.([^.]+)$)/;

/** Reads a top-level statement, if it assigns to `module.exports` or to one of its properties. */
export function readCommonJsExport(statement: t.Statement, table: ExportTable): void {
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') {
    return;
  }
  const { left, right } = statement.expression;
  const match = COMMONJS_EXPORT.exec(dottedName(left) ?? '');
  if (match?.[1]) table.addVariable(match[1], right);
  else if (match) readWhole(right, table);
}

/** Whether a statement is `module.exports = …`, which a source may have beside its `import` statements. */
export function assignsWhole(statement: t.Statement): boolean {
  const node = statement.type === 'ExpressionStatement' ? statement.expression : statement;
  return node.type === 'AssignmentExpression' && dottedName(node.left) === 'module.exports';
}

function readWhole(value: t.Node, table: ExportTable): void {
  const star = literalText(requireArgument(value));
  if (star !== undefined) table.stars.push(star);
  if (value.type !== 'ObjectExpression') return table.addVariable('default', value);
  for (const property of value.properties) {
    if (property.type === 'SpreadElement') readWhole(property.argument, table);
    const name = property.type === 'ObjectProperty' && keyName(property.key, property.computed);
    if (name) table.addVariable(name, property.value);
  }
}
