import type { types as t } from '@babel/core';
import type { Binding } from '../protocol';
import { isWritten, propertyRead, type Cursor } from '../syntax/cursor';
import { dottedName, isCall } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';
import { GENERATED_NAME } from './helpers';
import type { Module } from './module';

/** An expression that stands for an import, or for one of the module's own exports. */
export interface Reference {
  cursor: Cursor;
  binding: Binding;
}

/**
 * Tells what a name refers to, whoever compiled the module: `send` and tsc's `mailer_1.send` give the same
 * binding, and so do `LIMIT` and `exports.LIMIT`.
 */
export function resolveReference(name: Cursor<t.Identifier>, module: Module): Reference | undefined {
  const variable = name.scope.find(name.node.name);
  if (!variable) return asOwnProperty(name, module) ?? asExportsObject(name);
  const imported = module.imports.bindings.get(variable);
  if (imported) {
    const isLazy = module.imports.lazy.has(variable);
    if (isLazy && name.key !== 'callee') return undefined;
    const cursor = isLazy ? name.parent : name;
    return asCompiledImport(cursor, variable, imported, module) ?? { cursor, binding: imported };
  }
  const own = module.exports.variables.get(variable);
  return own && { cursor: name, binding: own };
}

/** `mailer_1.send`, where the source has `send`. */
function asCompiledImport(
  name: Cursor,
  variable: Variable,
  whole: Binding,
  module: Module,
): Reference | undefined {
  const holdsModule = whole.names.length === 0 && module.top.find(variable.name) === variable;
  if (!module.exports.compiled || !holdsModule || !GENERATED_NAME.test(variable.name)) return undefined;
  const property = plainlyRead(name);
  if (property === undefined) return undefined;
  const marked =
    module.marks.onlyNames.get(whole.from)?.includes(property) === false ? undefined : whole.marked;
  return { cursor: name.parent, binding: { kind: 'import', from: whole.from, names: [property], marked } };
}

/** `exports.LIMIT`, where the source has `LIMIT`. */
function asOwnProperty(name: Cursor<t.Identifier>, { exports }: Module): Reference | undefined {
  const property = name.node.name === 'exports' ? plainlyRead(name) : undefined;
  const binding = property === undefined ? undefined : exports.properties.get(property);
  return binding && { cursor: name.parent, binding };
}

/** `exports` or `module.exports`. */
function asExportsObject(name: Cursor<t.Identifier>): Reference | undefined {
  const cursor = name.node.name === 'module' ? name.parent : name;
  const isExports = /^(?:module\.)?exports$/.test(dottedName(cursor.node) ?? '');
  return isExports ? { cursor, binding: { kind: 'own', names: [] } } : undefined;
}

/** The property that is read from an object, unless the object itself matters: as `this`, or to be changed. */
function plainlyRead(object: Cursor): string | undefined {
  const member = object.parent;
  if (member.node.type !== 'MemberExpression') return undefined;
  const isReceiver = member.key === 'tag' || (member.key === 'callee' && isCall(member.parent.node));
  return isReceiver || isWritten(member) ? undefined : propertyRead(object);
}
