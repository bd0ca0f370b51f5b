import type { types as t } from '@babel/core';
import { LINK, PROTOCOL, type ModuleFacts, type Shim } from '../protocol';

/** The generated names of one module, none of which its own code uses. */
export interface Names {
  shim: string;
  linked: string;
}

type E = t.Expression;

// Babel's builders check every field of every node, which for this fixed code is a hundredth of a compile.
const name = (text: string): t.Identifier => ({ type: 'Identifier', name: text });
const text = (value: string): E => ({ type: 'StringLiteral', value });
const number = (value: number): E => ({ type: 'NumericLiteral', value });
const call = (callee: string, args: E[]): E => ({
  type: 'CallExpression',
  callee: name(callee),
  arguments: args,
});
const and = (left: E, right: E): E => ({ type: 'LogicalExpression', operator: '&&', left, right });
const member = (object: E, property: string, computed: boolean): E => ({
  type: 'MemberExpression',
  object,
  property: name(property),
  computed,
});
const compare = (left: E, operator: '===' | '!==', right: E): E => ({
  type: 'BinaryExpression',
  operator,
  left,
  right,
});
const unary = (operator: 'typeof' | 'void' | '!', argument: E): E => ({
  type: 'UnaryExpression',
  operator,
  argument,
  prefix: true,
});
const statement = (expression: E): t.Statement => ({ type: 'ExpressionStatement', expression });
const body = (statements: t.Statement[], result: E): t.BlockStatement => ({
  type: 'BlockStatement',
  body: [...statements, { type: 'ReturnStatement', argument: result }],
  directives: [],
});
const PLAIN = { generator: false, async: false };

/**
 * Builds the code that links a module to the runtime, or to nothing where there is none:
 *
 *     var _linked;
 *     function _syringe(value, site) {
 *       _linked === void 0 && (_linked = typeof __syringe__ === 'function' && __syringe__(…));
 *       return _linked && !_linked.open[site] && _linked.quiet[site] !== value ? _linked(value, site) : value;
 *     }
 *     _syringe();
 *
 * In an import cycle a module's functions can run before its first statement, hence the hoisted function
 * and the `var`. It is ES5, so that no other plugin needs to see it. A module with no sites only registers.
 */
export function buildPreamble({ shim, linked }: Names, file: string, facts: ModuleFacts): t.Statement[] {
  const linkArguments = [
    number(PROTOCOL),
    text(file),
    text(JSON.stringify(facts)),
    number(facts.sites.length),
  ];
  if (facts.classes.length > 0) {
    const classes: E = { type: 'ArrayExpression', elements: facts.classes.map(({ local }) => name(local)) };
    linkArguments.push({ type: 'FunctionExpression', params: [], body: body([], classes), ...PLAIN });
  }
  const link = and(compare(unary('typeof', name(LINK)), '===', text('function')), call(LINK, linkArguments));
  if (facts.sites.length === 0) return [statement(link)];

  // Named after the shim so that they cannot hide one of the classes.
  const [value, site] = [`${shim}Value`, `${shim}Site`];
  const atSite = (list: keyof Shim): E => member(member(name(linked), list, false), site, true);
  const linkOnce = and(compare(name(linked), '===', unary('void', number(0))), {
    type: 'AssignmentExpression',
    operator: '=',
    left: name(linked),
    right: link,
  });
  const shimmed: E = {
    type: 'ConditionalExpression',
    test: and(and(name(linked), unary('!', atSite('open'))), compare(atSite('quiet'), '!==', name(value))),
    consequent: call(linked, [name(value), name(site)]),
    alternate: name(value),
  };
  return [
    {
      type: 'VariableDeclaration',
      kind: 'var',
      declarations: [{ type: 'VariableDeclarator', id: name(linked) }],
    },
    {
      type: 'FunctionDeclaration',
      id: name(shim),
      params: [name(value), name(site)],
      body: body([statement(linkOnce)], shimmed),
      ...PLAIN,
    },
    statement(call(shim, [])),
  ];
}
