import type { types as t } from '@babel/core';
import { pastSequence, type Cursor } from '../syntax/cursor';
import { isMember, keyName } from '../syntax/nodes';

/** A function has these of its own, and they cannot all be assigned to. */
const TAKEN = new Set(['__proto__', 'arguments', 'caller', 'length', 'name', 'prototype']);

/**
 * The name that V8 should show for a use, where it quotes the code in an error. It would quote a call of the
 * shim as `_syringe(...)`, but of an assignment it quotes the target. So such a use is compiled to
 * `(_syringe.send = _syringe(send, 0))()`, and the error is `_syringe.send is not a function`.
 */
export function shownName(cursor: Cursor): string | undefined {
  const name = isQuoted(cursor) ? nameOf(cursor.node) : undefined;
  return name === undefined || TAKEN.has(name) ? undefined : name;
}

/** Whether an expression is called, iterated over or destructured, itself or by a property. */
function isQuoted(cursor: Cursor): boolean {
  const { key, parent } = pastSequence(cursor);
  const { node } = parent;
  if (key === 'object' && isMember(node)) return isQuoted(parent);
  if (key === 'callee' || key === 'tag') return true;
  if (node.type === 'VariableDeclarator') return node.id.type !== 'Identifier';
  return node.type === 'SpreadElement' || (node.type === 'ForOfStatement' && key === 'right');
}

function nameOf(node: t.Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression' || node.computed) return undefined;
  // A default import is known by its variable, as in `express_1.default`.
  const property = keyName(node.property);
  return property === 'default' ? nameOf(node.object) : property;
}
