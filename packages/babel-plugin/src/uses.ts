import type { types as t } from '@babel/core';
import { COMMONJS_EXPORT } from './exports';
import type { Role } from './protocol';
import { pastCounters, type Spot } from './survey';
import { dottedName, isCall, isMember, keyName } from './syntax';

/** How the code uses one reference. */
export interface Use {
  role: Role;
  path: string[];
  picks?: string[];
  /** The value goes straight into an export, so it must stay the real one. */
  exported: boolean;
}

/** Tells whether a name, seen from a spot, belongs to one of the test's own tools. */
export type ToolAt = (name: string, at: Spot) => 'syringe' | 'jest' | undefined;

const LOOKS = new Set([
  'BinaryExpression',
  'ExpressionStatement',
  'ForInStatement',
  'SwitchCase',
  'SwitchStatement',
  'TemplateLiteral',
  'UnaryExpression',
]);
const RUNS_CALLBACK_NOW =
  /^(?:every|filter|find\w*|flatMap|forEach|map|reduce\w*|replace\w*|some|sort|toSorted)$/;

/** Whether the code assigns to or deletes the expression, which therefore cannot be replaced by a call. */
export function isWritten({ parent: { node, parent }, key }: Spot): boolean {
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

/** Reads the properties that follow a reference, and what is done with the last. */
export function describeUse(reference: Spot, toolAt: ToolAt): Use {
  const path: string[] = [];
  let spot = reference;
  while (spot.key === 'object' && isMember(spot.parent.node)) {
    const key = keyName(spot.parent.node.property, spot.parent.node.computed);
    if (key === undefined || isWritten(spot.parent)) return { role: 'look', path, exported: false };
    path.push(key);
    spot = spot.parent;
  }

  if (spot.key === 'callee' || spot.key === 'tag') {
    // In `send.call(…)` and `send.bind(…)`, the function that matters is `send`.
    const method = /^(?:apply|bind|call)$/.test(path.at(-1) ?? '') ? path.pop() : undefined;
    return { role: method === 'bind' ? 'keep' : 'call', path, exported: false };
  }
  spot = pastCounters(spot);
  const { node: parent } = spot.parent;
  if (isExported(spot)) return { role: 'look', path, exported: true };
  const borrower = borrowerOf(spot, toolAt);
  if (borrower === 'syringe' && spot.key === 'arguments' && spot.index === 0) {
    return { role: 'target', path, exported: false };
  }
  if (borrower || LOOKS.has(parent.type) || /^(?:test|superClass)$/.test(spot.key)) {
    return { role: 'look', path, exported: false };
  }
  if (parent.type !== 'VariableDeclarator' || parent.id.type !== 'ObjectPattern') {
    return { role: 'keep', path, exported: false };
  }
  const picks = parent.id.properties.flatMap((property) =>
    property.type === 'ObjectProperty' ? (keyName(property.key, property.computed) ?? []) : [],
  );
  return { role: 'keep', path, picks, exported: false };
}

function isExported(spot: Spot): boolean {
  const { node, parent } = spot.parent;
  if (spot.block.deferred) return false;
  if (node.type === 'ExportDefaultDeclaration') return true;
  if (node.type === 'VariableDeclarator') return parent.parent.node.type === 'ExportNamedDeclaration';
  if (node.type === 'AssignmentExpression') return COMMONJS_EXPORT.test(dottedName(node.left) ?? '');
  // Node finds the named exports of a CommonJS module by reading these forms in its text.
  if (node.type === 'CallExpression') {
    return /^(?:\w+\.)?__export(?:Star)?$/.test(dottedName(node.callee) ?? '');
  }
  const assignment = parent?.node.type === 'ObjectExpression' ? parent.parent.node : undefined;
  return assignment?.type === 'AssignmentExpression' && dottedName(assignment.left) === 'module.exports';
}

/** Who takes the value as an argument, if it is Syringe, Jest or an array method: none of them keep it. */
function borrowerOf(spot: Spot, toolAt: ToolAt): ReturnType<ToolAt> | 'array' {
  let argument = spot;
  while (/^(?:ArrayExpression|ObjectExpression|ObjectProperty)$/.test(argument.parent.node.type)) {
    argument = argument.parent;
  }
  const call = argument.parent.node;
  if (!isCall(call)) return undefined;
  let root: t.Node = call.callee;
  if (argument === spot && isMember(root) && RUNS_CALLBACK_NOW.test(keyName(root.property) ?? '')) {
    return 'array';
  }
  while (isMember(root) || isCall(root)) root = isMember(root) ? root.object : root.callee;
  return root.type === 'Identifier' ? toolAt(root.name, spot) : undefined;
}
