import type { types as t } from '@babel/core';
import type { Module } from '../modules/module';
import type { Binding } from '../protocol';
import { isWritten, pastSequence, type Cursor } from '../syntax/cursor';
import { dottedName, isMember, type Types } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';
import { shippedFunctions } from './shipped-functions';
import { describeUse, type Use } from './uses';

/** One use of an import, or of one of the module's own exports, that is to pass through the shim. */
export interface Site {
  cursor: Cursor;
  binding: Binding;
  use: Use;
}

// The test's own tools, and the helpers that compilers add: nobody mocks these, and they are everywhere.
const NEVER_MOCKED =
  /^(?:syringe|@jest\/globals|tslib|(?:@babel\/runtime[\w-]*|core-js[\w-]*|regenerator-runtime)(?:\/.*)?|.*\/jsx(?:-dev)?-runtime)$/;

/** Finds the sites of a module. With `markedOnly`, those of its marked imports alone. */
export function findSites(types: Types, module: Module, markedOnly: boolean): Site[] {
  const { top, imports, exports } = module;
  const isShipped = shippedFunctions(module);
  const exportsObject: Binding = { kind: 'own', names: [] };
  const sites: Site[] = [];
  const isWanted = ({ marked, from = '' }: Binding): boolean =>
    (marked || !markedOnly) && !NEVER_MOCKED.test(from);

  function add(cursor: Cursor, binding: Binding): void {
    if (!isWanted(binding) || mustStay(cursor)) return;
    const use = describeUse(cursor, imports);
    if (!use.exported || binding.marked) sites.push({ cursor, binding, use });
    else notePassedOn(types, cursor, module);
  }

  function addVariable(reference: Cursor, variable: Variable): void {
    const imported = imports.bindings.get(variable);
    const own = exports.bindings.get(variable);
    if (imported) {
      const isLocal = variable !== top.find(variable.name);
      if (!imports.unpacked.has(reference) && !(isLocal && isShipped(reference))) add(reference, imported);
    } else if (own && isUsersLaterCode(reference)) add(reference, own);
  }

  /** A CommonJS module's call to itself: `exports.send()`. */
  function addExportsCall(cursor: Cursor): void {
    const use = describeUse(cursor, imports);
    const callsExport = use.role === 'call' && use.path.length === 1;
    if (callsExport && isWanted(exportsObject)) sites.push({ cursor, binding: exportsObject, use });
  }

  for (const reference of module.references) {
    const variable = reference.scope.find(reference.node.name);
    const object = !variable && reference.scope.deferred && asExportsObject(reference);
    if (variable) addVariable(reference, variable);
    else if (object) addExportsCall(object);
  }
  for (const [cursor, binding] of imports.inline) {
    const use = describeUse(cursor, imports);
    if (isWanted(binding) && !use.exported && !isShipped(cursor)) sites.push({ cursor, binding, use });
  }
  return sites;
}

/** `exports` or `module.exports`. */
function asExportsObject(reference: Cursor<t.Identifier>): Cursor | undefined {
  const { node, parent } = reference;
  if (node.name === 'exports') return reference;
  return node.name === 'module' && dottedName(parent.node) === 'module.exports' ? parent : undefined;
}

/** No mock exists yet for a module's own export while it loads, and what other plugins add has no position. */
function isUsersLaterCode({ scope, node }: Cursor): boolean {
  return scope.deferred && Boolean(node.loc);
}

/** Whether a reference cannot be a call, or cannot be a stand-in: only the real class has its private names. */
function mustStay(cursor: Cursor): boolean {
  const { node } = cursor.parent;
  const readsPrivateName = isMember(node) && node.property.type === 'PrivateName';
  return isWritten(cursor) || node.type === 'ExportSpecifier' || readsPrivateName;
}

/** The module's own uses of `export const deliver = Mailer.send` are uses of an import. */
function notePassedOn(types: Types, cursor: Cursor, { top, exports }: Module): void {
  while (cursor.key === 'object') cursor = cursor.parent;
  const { node } = pastSequence(cursor).parent;
  if (node.type !== 'VariableDeclarator') return;
  for (const name in types.getBindingIdentifiers(node.id)) {
    const alias = exports.bindings.get(top.find(name)!);
    if (alias) alias.passedOn = true;
  }
}
