import type { types as t } from '@babel/core';
import { COMMONJS_EXPORT } from '../modules/commonjs-exports';
import { EXPORT_STAR, GENERATED_DEFAULT } from '../modules/helpers';
import type { Module } from '../modules/module';
import type { Role } from '../protocol';
import { isWritten, pastSequence, propertyRead, type Cursor } from '../syntax/cursor';
import { calleeName, dottedName, isCall, isMember, keyName, lastOf } from '../syntax/nodes';
import type { Scope } from '../syntax/scope';
import { isUsedAsData } from './data-uses';

/** How the code uses one reference. */
export interface Use {
  role: Role;
  path: string[];
  picks?: string[];
  /** The value goes straight into an export, so it must stay the real one. */
  exported?: true;
}

const INSPECTING = new Set(['BinaryExpression', 'ExpressionStatement', 'TemplateLiteral', 'UnaryExpression']);
const RUNS_CALLBACK_NOW =
  /^(?:every|filter|find\w*|flatMap|forEach|map|reduce\w*|replace\w*|some|sort|toSorted)$/;
const RUNNER_GLOBALS = new Set(['describe', 'expect', 'it', 'jest', 'test', 'vi']);

/** Reads the properties that follow a reference, and what is done with the last. */
export function describeUse(reference: Cursor, module: Module): Use {
  const path: string[] = [];
  let cursor = reference;
  for (; cursor.key === 'object' && isMember(cursor.parent.node); cursor = cursor.parent) {
    const property = propertyRead(cursor);
    if (property === undefined) return { role: 'look', path };
    if (isWritten(cursor.parent)) return { role: 'write', path, picks: [property] };
    path.push(property);
  }
  const value = pastSequence(cursor);
  if (isCallee(value)) return describeCall(path);
  if (isExported(value, module)) return { role: 'look', path, exported: true };
  const tool = toolGiven(value, module);
  if (tool === 'syringe' && isFirstArgument(value)) return { role: 'target', path };
  if (isUsedAsData(value)) return { role: 'data', path };
  if (tool || isArrayCallback(value) || isInspected(value)) return { role: 'look', path };
  return { role: 'keep', path, picks: destructured(value) };
}

const isCallee = ({ key }: Cursor): boolean => key === 'callee' || key === 'tag';
const isFirstArgument = ({ key, index }: Cursor): boolean => key === 'arguments' && index === 0;
const isInspected = ({ key, parent }: Cursor): boolean =>
  INSPECTING.has(parent.node.type) || key === 'superClass';

/** In `send.call(…)` and `send.bind(…)`, the function that matters is `send`. */
function describeCall(path: string[]): Use {
  const last = path.at(-1);
  if (last === 'bind') return { role: 'keep', path: path.slice(0, -1) };
  return { role: 'call', path: last === 'call' || last === 'apply' ? path.slice(0, -1) : path };
}

function isExported({ parent: { node, parent }, scope }: Cursor, module: Module): boolean {
  if (scope.deferred) return false;
  switch (node.type) {
    case 'ExportDefaultDeclaration':
      return true;
    case 'VariableDeclarator':
      return (
        parent.parent.node.type === 'ExportNamedDeclaration' ||
        declaresCompiledExport(node.id, scope, module.exports)
      );
    case 'AssignmentExpression':
      return COMMONJS_EXPORT.test(dottedName(node.left) ?? '');
    case 'CallExpression':
      // Node finds the named exports of a CommonJS module by reading this form in its text.
      return EXPORT_STAR.test(calleeName(node));
    default:
      return parent?.node.type === 'ObjectExpression' && assignsModuleExports(parent.parent.node);
  }
}

/** In compiled code, the `export` of `export const` is gone from the declaration. */
function declaresCompiledExport(id: t.Node, scope: Scope, exports: Module['exports']): boolean {
  if (!exports.compiled) return false;
  if (id.type === 'ObjectPattern') {
    return id.properties.every(
      (each) => 'value' in each && declaresCompiledExport(each.value, scope, exports),
    );
  }
  return (
    id.type === 'Identifier' &&
    (exports.variables.has(scope.find(id.name)!) || GENERATED_DEFAULT.test(id.name))
  );
}

function assignsModuleExports(node: t.Node): boolean {
  return node.type === 'AssignmentExpression' && dottedName(node.left) === 'module.exports';
}

/** Whether the value is an argument of Syringe or of the runner, or inside one. Neither keeps it. */
function toolGiven(value: Cursor, { imports }: Module): 'syringe' | 'runner' | undefined {
  let { parent } = value;
  while (/^(?:ArrayExpression|ObjectExpression|ObjectProperty)$/.test(parent.node.type)) {
    parent = parent.parent;
  }
  const name = isCall(parent.node) ? rootName(parent.node) : undefined;
  if (name === undefined) return undefined;
  const variable = value.scope.find(name);
  if (!variable) return RUNNER_GLOBALS.has(name) ? 'runner' : undefined;
  const from = imports.bindings.get(variable)?.from;
  if (from === 'syringe') return from;
  return from === '@jest/globals' || from === 'vitest' ? 'runner' : undefined;
}

/** The name that a chain such as `expect(a).not.toBe` starts with. */
export function rootName(node: t.Node): string | undefined {
  if (isMember(node)) return rootName(node.object);
  if (isCall(node)) return rootName(lastOf(node.callee));
  return node.type === 'Identifier' ? node.name : undefined;
}

/** Whether a value is the callback of `map` or its like, which calls it at once. */
export function isArrayCallback({ parent: { node } }: Cursor): boolean {
  return isCall(node) && isMember(node.callee) && RUNS_CALLBACK_NOW.test(keyName(node.callee.property) ?? '');
}

/** The names in `const { a, b } = value`. */
function destructured({ parent: { node } }: Cursor): string[] | undefined {
  if (node.type !== 'VariableDeclarator' || node.id.type !== 'ObjectPattern') return undefined;
  return node.id.properties.flatMap((property) =>
    property.type === 'ObjectProperty' ? (keyName(property.key, property.computed) ?? []) : [],
  );
}
