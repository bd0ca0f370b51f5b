import type { types as t } from '@babel/core';
import { calleeName, dottedName, isMember, keyName } from './nodes';
import type { Scope } from './scope';

/** A node and the way back up from it: a much lighter kin of Babel's `NodePath`. */
export interface Cursor<Node extends t.Node = t.Node> {
  node: Node;
  parent: Cursor;
  key: string;
  /** Its position, where the parent holds a list under `key`. */
  index: number;
  scope: Scope;
}

/** Climbs from the last part of `(a, value)` to the whole. Compilers and coverage counters write that. */
export function pastSequence(cursor: Cursor): Cursor {
  const { node } = cursor.parent;
  const isLast = node.type === 'SequenceExpression' && cursor.index === node.expressions.length - 1;
  return isLast ? pastSequence(cursor.parent) : cursor;
}

/** From `a` in `a.b.c`, the cursor of that whole chain. */
export function pastMembers(cursor: Cursor): Cursor {
  return cursor.key === 'object' ? pastMembers(cursor.parent) : cursor;
}

/** The name of the property that is read from the value at a cursor, where the code spells it out. */
export function propertyRead({ key, parent: { node } }: Cursor): string | undefined {
  return key === 'object' && isMember(node) ? keyName(node.property, node.computed) : undefined;
}

/** The name of the function whose first argument is at the cursor. */
export function passedTo({ key, index, parent }: Cursor): string {
  return key === 'arguments' && index === 0 ? calleeName(parent.node) : '';
}

/** The statement that a cursor is in. */
export function statementOf(cursor: Cursor): Cursor {
  const isListed = cursor.index >= 0 && (cursor.key === 'body' || cursor.key === 'consequent');
  return isListed && cursor.parent.node.type !== 'ClassBody' ? cursor : statementOf(cursor.parent);
}

/** The top-level statement that a cursor is in. */
export function topStatementOf({ node, parent }: Cursor): t.Node {
  return parent.node.type === 'Program' ? node : topStatementOf(parent);
}

/** Whether the code assigns to or deletes the expression, which therefore cannot be replaced by a call. */
export function isWritten({ parent: { node, parent }, key }: Cursor): boolean {
  switch (node.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return key === 'left';
    case 'UnaryExpression':
      return node.operator === 'delete';
    case 'ObjectProperty':
      return key === 'value' && parent.node.type === 'ObjectPattern';
    default:
      return node.type === 'UpdateExpression' || node.type === 'ArrayPattern' || node.type === 'RestElement';
  }
}

/** Puts another node where the cursor's is. */
export function replace({ parent, key, index }: Cursor, replacement: t.Node): void {
  const container = parent.node as unknown as Record<string, t.Node | t.Node[]>;
  if (index < 0) container[key] = replacement;
  else (container[key] as t.Node[])[index] = replacement;
  if (parent.node.type === 'ObjectProperty' && parent.node.shorthand) spellOut(parent.node);
}

function spellOut(property: t.ObjectProperty): void {
  property.shorthand = false;
  // Written out, this one key would set the prototype.
  if (dottedName(property.key) === '__proto__') {
    property.key = { type: 'StringLiteral', value: '__proto__' };
    property.computed = true;
  }
}
