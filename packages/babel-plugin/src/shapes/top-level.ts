import type { types as t } from '@babel/core';
import * as babelTypes from '@babel/types';
import type { Source } from '../protocol';
import {
  calleeName,
  dottedName,
  importedNames,
  isEmpty,
  isMember,
  keyName,
  type Types,
} from '../syntax/nodes';

/** Babel's helpers for nodes, where no Babel is running. */
export const types = babelTypes as unknown as Types;

/** What a variable starts as: an expression, perhaps destructured along `names`, or an import. */
export type Initial = { node: t.Node | undefined; names: string[]; isTyped: boolean } | Source;

/** What the top level of a file declares and assigns. */
export interface TopLevel {
  variables: Map<string, Initial>;
  /** For `Card`, `Repo.prototype` or `exports`, what is assigned to each of its properties. */
  assigned: Map<string, Map<string, t.Node>>;
  /** For a class in the style of ES5, the class whose prototype its own inherits from. */
  parents: Map<string | undefined, t.Node>;
  /** The variables that may get other properties, or another value, in a way that cannot be followed. */
  changed: Map<string, 'properties' | 'value'>;
}

const ADDS_PROPERTIES = /^(?:Object|Reflect)\.(?:assign|set|define)/;

/** Reads a file's top level. */
export function readTopLevel(program: t.Program): TopLevel {
  const top: TopLevel = { variables: new Map(), assigned: new Map(), parents: new Map(), changed: new Map() };
  const understood = new Set<t.Node>();

  function declare(id: t.Node, node: t.Node | undefined, names: string[]): void {
    if (id.type === 'Identifier') top.variables.set(id.name, { node, names, isTyped: !id.typeAnnotation });
    for (const property of id.type === 'ObjectPattern' ? id.properties : []) {
      const key = property.type === 'ObjectProperty' && keyName(property.key, property.computed);
      if (key) declare(property.value, node, [...names, key]);
    }
  }

  function assign(node: t.Node | null | undefined): void {
    if (node?.type === 'SequenceExpression') node.expressions.forEach(assign);
    if (node?.type !== 'AssignmentExpression' || node.operator !== '=') return;
    const { left, right } = node;
    assign(right);
    const holder = isMember(left)
      ? dottedName(left.object)?.replace(/^module\.exports/, 'exports')
      : undefined;
    const key = isMember(left) ? keyName(left.property, left.computed) : undefined;
    if (holder === undefined || key === undefined) return;
    understood.add(node);
    const [inherited] = calleeName(right) === 'Object.create' ? (right as t.CallExpression).arguments : [];
    if (key === 'prototype' && inherited && isMember(inherited)) top.parents.set(holder, inherited.object);
    if (!isEmpty(valueOf(right))) {
      top.assigned.set(holder, (top.assigned.get(holder) ?? new Map()).set(key, right));
    }
  }

  for (const statement of program.body) {
    const node = ('declaration' in statement && statement.declaration) || statement;
    if (node.type === 'ImportDeclaration') {
      for (const each of node.specifiers) {
        top.variables.set(each.local.name, { from: node.source.value, names: importedNames(each) });
      }
    } else if (node.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations) {
        declare(id, init ?? undefined, []);
        assign(init);
      }
    } else if (node.type === 'ExpressionStatement') assign(node.expression);
    else if (/^(?:Function|Class|TSEnum)Declaration$/.test(node.type) && 'id' in node && node.id) {
      declare(node.id, node, []);
    } else if (statement.type === 'ExportDefaultDeclaration') {
      top.variables.set('default', { node, names: [], isTyped: true });
    }
    const isCall = node.type === 'ExpressionStatement' && node.expression.type === 'CallExpression';
    if (
      node.type === 'TSModuleDeclaration' &&
      node.id.type === 'Identifier' &&
      !top.variables.has(node.id.name)
    ) {
      declare(node.id, node, []);
    } else if (isCall || node.type === 'TSModuleDeclaration') noteHandedOn(node, top);
  }
  types.traverseFast(program, (node) => void (understood.has(node) || noteChange(node, top)));
  return top;
}

/** The value of `a = b = value`, `(0, value)` or `value as Type`. */
export function valueOf(node: t.Node): t.Node {
  if (node.type === 'AssignmentExpression' && node.operator === '=') return valueOf(node.right);
  if (node.type === 'SequenceExpression') return valueOf(node.expressions.at(-1)!);
  const isWrapped = /^(?:TS\w+(?:Expression|Assertion)|TypeCastExpression|ParenthesizedExpression)$/;
  return isWrapped.test(node.type) && 'expression' in node ? valueOf(node.expression as t.Node) : node;
}

/** `mixIn(client)`, or a namespace that merges with a function. */
function noteHandedOn(node: t.ExpressionStatement | t.TSModuleDeclaration, top: TopLevel): void {
  const values = 'id' in node ? [node.id] : (node.expression as t.CallExpression).arguments;
  for (const value of values) mark(value, top);
  const inherits = 'expression' in node && /\binherits$/.test(calleeName(node.expression));
  if (inherits && values.length === 2) top.parents.set(dottedName(values[0]), values[1]);
}

function noteChange(node: t.Node, top: TopLevel): void {
  if (node.type === 'CallExpression' && ADDS_PROPERTIES.test(calleeName(node))) mark(node.arguments[0], top);
  if (node.type !== 'AssignmentExpression') return;
  if (node.left.type === 'Identifier') top.changed.set(node.left.name, 'value');
  else if (isMember(node.left)) mark(node.left.object, top);
}

function mark(given: t.Node | undefined, top: TopLevel): void {
  const node = given && valueOf(given);
  if (node && isMember(node)) mark(node.object, top);
  if (node?.type === 'Identifier' && !top.changed.has(node.name)) top.changed.set(node.name, 'properties');
}
