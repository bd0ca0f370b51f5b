import type { types as t } from '@babel/core';
import { topStatementOf, type Cursor } from '../syntax/cursor';
import { dottedName } from '../syntax/nodes';

/**
 * The name of the function that makes a load lazy, if there is one. With `lazy`, Babel and swc spell an import
 *
 *     function _os() { const data = require('os'); _os = function () { return data; }; return data; }
 *
 * and each use of it `_os().hostname`.
 */
export function lazyLoaderOf(load: Cursor): string | undefined {
  const loader = topStatementOf(load);
  if (loader.type !== 'FunctionDeclaration' || loader.params.length > 0) return undefined;
  const [holds, replaces, gives, ...rest] = loader.body.body;
  if (holds?.type !== 'VariableDeclaration' || gives?.type !== 'ReturnStatement' || rest.length > 0) {
    return undefined;
  }
  const name = loader.id?.name;
  const givesHeld = gives.argument && dottedName(gives.argument) === dottedName(holds.declarations[0].id);
  return givesHeld && assignedBy(replaces) === name ? name : undefined;
}

function assignedBy(statement: t.Statement): string | undefined {
  const node = statement.type === 'ExpressionStatement' ? statement.expression : statement;
  return node.type === 'AssignmentExpression' ? dottedName(node.left) : undefined;
}
