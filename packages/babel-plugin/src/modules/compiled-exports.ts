import type { types as t } from '@babel/core';
import type { Cursor } from '../syntax/cursor';
import { calleeName, dottedName, keyName, literalText } from '../syntax/nodes';
import type { ExportTable } from './export-table';
import { EXPORT_GETTERS, EXPORT_STAR } from './helpers';

/** Whether a top-level statement marks its file as an ES module that was compiled to CommonJS. */
export function marksEsModule(statement: t.Statement): boolean {
  if (statement.type !== 'ExpressionStatement') return false;
  const { expression } = statement;
  if (expression.type === 'CallExpression') return definedName(expression) === '__esModule';
  if (expression.type !== 'AssignmentExpression') return false;
  return (
    dottedName(expression.left) === 'exports.__esModule' || calleeName(expression.right) === '__toCommonJS'
  );
}

/** Reads a top-level statement with which a compiler defines exports. Returns whether it is one. */
export function readExportDefinition(statement: t.Statement, table: ExportTable): boolean {
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'CallExpression') {
    return false;
  }
  const call = statement.expression;
  return readGetter(call, table) || readGetters(call, table) || readLoop(call, table);
}

/** Reads each `__exportStar(require('./mailer'), exports)`. */
export function readCompiledStars(loads: Cursor[], table: ExportTable): void {
  for (const load of loads) if (isStarExported(load)) table.addStar(load.node);
}

function isStarExported({ key, parent }: Cursor): boolean {
  return key === 'arguments' && EXPORT_STAR.test(calleeName(parent.node));
}

/** `Object.defineProperty(exports, 'send', { get: () => mailer_1.send })` */
function readGetter(call: t.CallExpression, table: ExportTable): boolean {
  const name = definedName(call);
  const value = functionsOf(call.arguments[2]).get('get');
  if (name === undefined || !value) return false;
  table.addValue(name, value);
  return true;
}

/** `_export(exports, { get send() { return send } })` */
function readGetters(call: t.CallExpression, table: ExportTable): boolean {
  if (!EXPORT_GETTERS.test(calleeName(call)) || call.arguments[1]?.type !== 'ObjectExpression') return false;
  // A bundle has such a call for each namespace inside it too, and comes to its own exports first.
  const isOwn = dottedName(call.arguments[0]) === 'exports' || Object.keys(table.entries).length === 0;
  if (isOwn) for (const [name, value] of functionsOf(call.arguments[1])) table.addValue(name, value);
  return true;
}

/** Babel's `Object.keys(_mailer).forEach(function (key) { if (key === 'default' || …) return; … })` */
function readLoop({ callee, arguments: [callback] }: t.CallExpression, table: ExportTable): boolean {
  if (callee.type !== 'MemberExpression' || calleeName(callee.object) !== 'Object.keys') return false;
  const guard = callback?.type === 'FunctionExpression' ? callback.body.body[0] : undefined;
  const test = guard?.type === 'IfStatement' && guard.test.type === 'LogicalExpression' && guard.test.right;
  const skipsFlag = test && test.type === 'BinaryExpression' && literalText(test.right) === '__esModule';
  return skipsFlag && table.addStar((callee.object as t.CallExpression).arguments[0]);
}

function definedName(call: t.CallExpression): string | undefined {
  const [object, name] = call.arguments;
  const defines = calleeName(call) === 'Object.defineProperty' && name && dottedName(object) === 'exports';
  return defines ? literalText(name) : undefined;
}

/** For each function in an object literal that does nothing but return a value, that value. */
function functionsOf(object: t.Node | undefined): Map<string, t.Node> {
  const values = new Map<string, t.Node>();
  for (const property of object?.type === 'ObjectExpression' ? object.properties : []) {
    if (property.type === 'SpreadElement') continue;
    const name = keyName(property.key, property.computed);
    const value = returnedBy(property.type === 'ObjectProperty' ? property.value : property);
    if (name !== undefined && value) values.set(name, value);
  }
  return values;
}

function returnedBy(node: t.Node): t.Node | null | undefined {
  if (!('params' in node && 'body' in node)) return undefined;
  const body = node.body as t.BlockStatement | t.Expression;
  if (body.type !== 'BlockStatement') return body;
  // Coverage puts its counters before the `return`.
  const [statement, ...rest] = body.body.filter((each) => each.loc || each.type !== 'ExpressionStatement');
  return statement?.type === 'ReturnStatement' && rest.length === 0 ? statement.argument : undefined;
}
