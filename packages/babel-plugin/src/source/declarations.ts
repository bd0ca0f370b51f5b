import type { types as t } from '@babel/core';
import type { ModuleFacts } from '../protocol';
import { keyName, nameTable, type Types } from '../syntax/nodes';
import { readClass } from './classes';
import { isCallable, noteSignature } from './signatures';

/** What only the untouched source shows about a module's top-level functions and classes. */
export type Declarations = Pick<ModuleFacts, 'signatures' | 'classes'>;

/** Reads signatures and constructor types. It must run before TypeScript's syntax is removed. */
export function readDeclarations(types: Types, program: t.Program): Declarations {
  const found: Declarations = { signatures: nameTable(), classes: [] };

  function read(local: string, node: t.Node | null | undefined, typed: boolean): void {
    if (isCallable(node)) noteSignature(found.signatures, local, node, typed ? [] : undefined);
    else if (node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression') {
      if (!('declare' in node && node.declare)) found.classes.push(readClass(types, local, node, program));
    } else if (node?.type === 'ObjectExpression') {
      for (const member of node.properties) {
        if (member.type === 'SpreadElement') continue;
        const value = member.type === 'ObjectProperty' ? member.value : member;
        const name = keyName(member.key, member.computed);
        if (name !== undefined && isCallable(value)) read(`${local}.${name}`, value, typed);
      }
    }
  }

  for (const statement of program.body) {
    const node = 'declaration' in statement ? statement.declaration : statement;
    if (node?.type === 'VariableDeclaration' && node.kind === 'const') {
      // A variable's own type may make optional what the function in it requires.
      for (const { id, init } of node.declarations) {
        if (id.type === 'Identifier') read(id.name, init, !id.typeAnnotation);
      }
    } else if (node?.type === 'FunctionDeclaration' || node?.type === 'ClassDeclaration') {
      read(node.id?.name ?? 'default', node, true);
    } else if (statement.type === 'ExportDefaultDeclaration') read('default', node, true);
  }
  return found;
}

/** The names in `export const`, `export let` and `export var`. */
export function exportedVariables(types: Types, { body }: t.Program): Set<string> {
  const declarations = body.map((each) => each.type === 'ExportNamedDeclaration' && each.declaration);
  return new Set(
    declarations.flatMap((each) =>
      each && each.type === 'VariableDeclaration' ? Object.keys(types.getBindingIdentifiers(each)) : [],
    ),
  );
}
