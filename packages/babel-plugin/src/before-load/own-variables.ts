import type { types as t } from '@babel/core';
import type { Module } from '../modules/module';
import { isWritten, propertyRead, topStatementOf, type Cursor } from '../syntax/cursor';
import type { Types } from '../syntax/nodes';
import type { SetUp } from './set-ups';

/** A place where a set-up, or a function that it names, uses one of the file's own variables. */
export interface OwnUse {
  name: string;
  /** The name, or the whole assignment to it. */
  cursor: Cursor;
  /** Whether it runs when the set-up does, and not in a function that is left for later. */
  atOnce: boolean;
}

/** The variables, classes and enums at the top level of a source. A compiler adds others, which may be moved. */
export function declaredNames(types: Types, { body }: t.Program): Set<string> {
  return new Set(body.flatMap((statement) => namesDeclaredBy(types, statement)));
}

/** The names that a top-level statement gives a value when it runs. A function has its value from the start. */
export function namesDeclaredBy(types: Types, statement: t.Node): string[] {
  const node = ('declaration' in statement && statement.declaration) || statement;
  if (node.type === 'VariableDeclaration') return Object.keys(types.getBindingIdentifiers(node));
  const isNamed = /^(?:Class|TSEnum|TSModule)Declaration$/.test(node.type) && 'id' in node;
  return isNamed && node.id?.type === 'Identifier' ? [node.id.name] : [];
}

/** Finds the uses of `declared` variables by set-ups, other than of imports and of earlier set-ups' results. */
export function findOwnUses(types: Types, module: Module, setUps: SetUp[], declared: Set<string>): OwnUse[] {
  const mentions = mentionsByStatement(types, module);
  const functions = functionsByName(module.program);
  const results = new Set<string>();
  const followed = new Map<t.Node, boolean>();
  const uses: OwnUse[] = [];
  const isOwn = (name: string): boolean =>
    declared.has(name) && !results.has(name) && !module.imports.bindings.has(module.top.find(name)!);

  /** `running` are the functions, in the statement, whose bodies run at once. The top level is `undefined`. */
  function visit(statement: t.Node, running: Set<t.Node | undefined>): void {
    for (const { name, cursor } of mentions.get(statement) ?? []) {
      const atOnce = running.has(functionAround(cursor));
      const helper = functions.get(name);
      if (helper) follow(helper, atOnce && (cursor.key === 'callee' || running.has(cursor.node)));
      else if (isOwn(name)) uses.push({ name, cursor, atOnce });
    }
  }

  function follow([statement, fn]: [t.Node, t.Node], isCalled: boolean): void {
    if (followed.get(fn) === true || followed.get(fn) === isCalled) return;
    followed.set(fn, isCalled);
    visit(statement, new Set(isCalled ? [fn] : []));
  }

  for (const statement of new Set(setUps.map((each) => each.statement))) {
    const callbacks = setUps.flatMap(({ call, unloads }) => (unloads ? [] : call.node.arguments));
    visit(statement, new Set([undefined, ...callbacks]));
    for (const name of [...namesDeclaredBy(types, statement), ...exportsSetBy(statement, module)]) {
      results.add(name);
    }
  }
  return uses;
}

/** Each top-level name that is read or assigned, by the top-level statement that does so. */
function mentionsByStatement(types: Types, module: Module): Map<t.Node, Omit<OwnUse, 'atOnce'>[]> {
  const mentions = new Map<t.Node, Omit<OwnUse, 'atOnce'>[]>();
  function add(name: string | undefined, cursor: Cursor): void {
    if (name === undefined || cursor.scope.find(name) !== module.top.find(name)) return;
    const statement = topStatementOf(cursor);
    if (!mentions.has(statement)) mentions.set(statement, []);
    mentions.get(statement)!.push({ name, cursor });
  }

  for (const reference of module.references) {
    const exported = exportAt(reference);
    const cursor = exported === undefined ? reference : reference.parent;
    if (!isWritten(cursor)) add(exported ?? reference.node.name, cursor);
  }
  for (const [pattern, , cursor] of module.writes) {
    if (!/^(?:Assignment|Update)Expression$/.test(cursor.node.type)) continue;
    for (const name in types.getBindingIdentifiers(pattern)) add(name, cursor);
  }
  return mentions;
}

/** tsc spells an exported variable `exports.name`. */
function exportAt(reference: Cursor<t.Identifier>): string | undefined {
  return reference.node.name === 'exports' ? propertyRead(reference) : undefined;
}

function exportsSetBy(statement: t.Node, { references }: Module): string[] {
  const written = references.filter((each) => topStatementOf(each) === statement && isWritten(each.parent));
  return written.flatMap((each) => exportAt(each) ?? []);
}

/** The top-level functions, each with its statement. */
export function functionsByName({ body }: t.Program): Map<string, [statement: t.Node, fn: t.Node]> {
  const functions = new Map<string, [t.Node, t.Node]>();
  for (const statement of body) {
    const node = ('declaration' in statement && statement.declaration) || statement;
    if (node.type === 'FunctionDeclaration' && node.id) functions.set(node.id.name, [statement, node]);
  }
  return functions;
}

function functionAround({ parent }: Cursor): t.Node | undefined {
  if (!parent) return undefined;
  const { node } = parent;
  const isField = /^Class\w*Property$/.test(node.type) && 'static' in node && !node.static;
  return 'params' in node || isField ? node : functionAround(parent);
}
