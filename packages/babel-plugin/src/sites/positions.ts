import type { types as t } from '@babel/core';
import type { Wrapped } from './wrap-sites';

/**
 * Keeps lines and columns in stack traces. V8 places `send()` at the name and `config.port` at the property,
 * but once the shim is in front, at the parenthesis and the dot. A source map takes the place of those two
 * from the end of the node before them, so that end is moved.
 *
 * It runs after the module transform, whose own `(0, _mailer.send)()` is placed at the parenthesis too.
 */
export function keepPositions({ cursor, call, outer }: Wrapped): void {
  const [value] = call.arguments;
  if (cursor.key === 'callee' && cursor.parent.node.type === 'CallExpression') {
    if (value.type === 'Identifier') endAt(outer, outer);
    return;
  }
  let root: t.Node = value;
  while (root.type === 'MemberExpression') root = root.object;
  if (root.type !== 'Identifier') return;

  let object: t.Node = outer;
  for (let { key, parent } = cursor; key === 'object'; { key, parent } = parent) {
    if (parent.node.type !== 'MemberExpression') return;
    if (!parent.node.computed) endAt(object, parent.node.property);
    object = parent.node;
  }
}

function endAt(node: t.Node, { loc }: t.Node): void {
  if (node.loc && loc) node.loc = { ...node.loc, end: loc.start };
}
