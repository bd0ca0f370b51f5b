import type { types as t } from '@babel/core';
import { importArgument, requireArgument, type Types } from '../syntax/nodes';

/** The place where a file names another module. */
export interface Specifier {
  /** A string, or any expression in a `require()` or `import()`. */
  node: t.Node;
  statement: t.Node;
}

/** Lists the statements of a file, outer ones first, and the specifiers that are left at run time. */
export function findSpecifiers(
  types: Types,
  program: t.Program,
): { statements: t.Node[]; specifiers: Specifier[] } {
  const statements: t.Node[] = [];
  const specifiers: Specifier[] = [];

  function visit(node: t.Node, statement: t.Node): void {
    if (isTypeOnly(node)) return;
    const specifier = specifierOf(node);
    if (specifier) specifiers.push({ node: specifier, statement });
    for (const key of types.VISITOR_KEYS[node.type] ?? []) {
      const child = (node as unknown as Record<string, t.Node | (t.Node | null)[] | null>)[key];
      if (!Array.isArray(child)) {
        if (child) visit(child, statement);
        continue;
      }
      for (const item of child) {
        const isStatement = types.isStatement(item);
        if (isStatement) statements.push(item);
        if (item) visit(item, isStatement ? item : statement);
      }
    }
  }

  visit(program, program);
  return { statements, specifiers };
}

function isTypeOnly(node: t.Node): boolean {
  const { importKind, exportKind, declare } = node as Partial<
    Record<'importKind' | 'exportKind' | 'declare', unknown>
  >;
  return /^type/.test(String(importKind ?? exportKind)) || declare === true;
}

function specifierOf(node: t.Node): t.Node | null | undefined {
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'ExportNamedDeclaration':
      return node.source;
    case 'TSExternalModuleReference':
      return node.expression;
    default:
      return requireArgument(node) ?? importArgument(node);
  }
}
