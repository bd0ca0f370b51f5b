import type { types as t } from '@babel/core';
import type { ClassFacts } from '../protocol';
import type { Types } from '../syntax/nodes';
import { readClass } from './classes';
import { topLevelValues } from './top-level-values';

/** What the text of every file with a top-level class has: the word, on a line that is not all comment. */
export const CLASS_SIGN = /^(?![ \t]*(?:\/\/|\*(?!.*\*\/))).*\bclass\b/m;

/** Reads the top-level classes, with their constructors' types. It must run before TypeScript's syntax is removed. */
export function readClasses(types: Types, program: t.Program): ClassFacts[] {
  return topLevelValues(program).flatMap(({ local, node }) => {
    const isClass = node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
    return isClass && !('declare' in node && node.declare) ? readClass(types, local, node, program) : [];
  });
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
