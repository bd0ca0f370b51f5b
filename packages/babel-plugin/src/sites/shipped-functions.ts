import type { Analysis } from '../syntax/analyze';
import type { Cursor } from '../syntax/cursor';
import type { Variable } from '../syntax/scope';
import { dottedName, isMember, keyName } from '../syntax/nodes';

/**
 * Tells whether a cursor is inside a function that the file turns into text, as for `new Worker(text)`. That
 * text runs where there is no shim, so the `require()` calls that make it self-contained must stay bare.
 */
export function shippedFunctions({ references }: Analysis): (cursor: Cursor) => boolean {
  let stringified: Set<Variable | undefined> | undefined;
  const isShipped = (fn: Cursor): boolean => {
    if (becomesText(fn)) return true;
    const holder = fn.node.type === 'FunctionDeclaration' ? fn.node : fn.parent.node;
    const variable = 'id' in holder && holder.id?.type === 'Identifier' && fn.scope.find(holder.id.name);
    stringified ??= new Set(references.filter(becomesText).map(({ node, scope }) => scope.find(node.name)));
    return Boolean(variable) && stringified.has(variable as Variable);
  };
  return (cursor) => {
    for (let each = cursor.parent; each.parent; each = each.parent) {
      if ('params' in each.node && isShipped(each)) return true;
    }
    return false;
  };
}

function becomesText({ parent: { node }, key }: Cursor): boolean {
  if (isMember(node)) return key === 'object' && keyName(node.property, node.computed) === 'toString';
  if (node.type === 'CallExpression') return key === 'arguments' && dottedName(node.callee) === 'String';
  return node.type === 'TemplateLiteral' || (node.type === 'BinaryExpression' && node.operator === '+');
}
