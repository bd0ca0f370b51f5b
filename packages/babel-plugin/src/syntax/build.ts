/** Builders of nodes. Babel's own check every field, which for the plugin's fixed code is time lost. */
import type { types as t } from '@babel/core';

type E = t.Expression;

/** `text` */
export const name = (text: string): t.Identifier => ({ type: 'Identifier', name: text });
/** `'value'` */
export const text = (value: string): E => ({ type: 'StringLiteral', value });
/** `1` */
export const number = (value: number): E => ({ type: 'NumericLiteral', value });
/** `[a, b]` */
export const array = (elements: E[]): E => ({ type: 'ArrayExpression', elements });
/** `callee(a, b)` */
export const call = (callee: E, args: E[]): t.CallExpression => ({
  type: 'CallExpression',
  callee,
  arguments: args,
});
/** `left && right` */
export const and = (left: E, right: E): E => ({ type: 'LogicalExpression', operator: '&&', left, right });
/** `left === right` */
export const compare = (left: E, right: E): E => ({ type: 'BinaryExpression', operator: '===', left, right });
/** `typeof argument` */
export const typeOf = (argument: E): E => ({
  type: 'UnaryExpression',
  operator: 'typeof',
  argument,
  prefix: true,
});
/** `test ? consequent : alternate` */
export const choose = (test: E, consequent: E, alternate: E): E => ({
  type: 'ConditionalExpression',
  test,
  consequent,
  alternate,
});
/** `left = right` */
export const assign = (left: t.Identifier | t.MemberExpression, right: E): E => ({
  type: 'AssignmentExpression',
  operator: '=',
  left,
  right,
});
/** `object.property` */
export const member = (object: E, property: string): t.MemberExpression => ({
  type: 'MemberExpression',
  object,
  property: name(property),
  computed: false,
});
/** `expression;` */
export const statement = (expression: E): t.Statement => ({ type: 'ExpressionStatement', expression });
/** `return argument;` */
export const returning = (argument: E): t.Statement => ({ type: 'ReturnStatement', argument });
/** `var id = init;` */
export const variable = (id: string, init: E): t.Statement => ({
  type: 'VariableDeclaration',
  kind: 'var',
  declarations: [{ type: 'VariableDeclarator', id: name(id), init }],
});
/** `function (a, b) { return result; }` */
export const fn = (params: string[], result: E): E => ({
  type: 'FunctionExpression',
  ...functionParts(params, [returning(result)]),
});

/** What all kinds of plain function share. */
export function functionParts(
  params: string[],
  body: t.Statement[],
): Pick<t.FunctionDeclaration, 'params' | 'body' | 'generator' | 'async'> {
  return {
    params: params.map(name),
    body: { type: 'BlockStatement', body, directives: [] },
    generator: false,
    async: false,
  };
}
