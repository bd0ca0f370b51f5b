import type { types as t } from '@babel/core';

/** A function, a class or a constant at the top level of a module. */
export interface TopLevelValue {
  /** Its name in the module, or `default`. */
  local: string;
  node: t.Node;
  /** Whether its variable has a type of its own. */
  isAnnotated: boolean;
}

/** The values that a module declares and cannot reassign. */
export function topLevelValues({ body }: t.Program): TopLevelValue[] {
  return body.flatMap((statement): TopLevelValue[] => {
    const node = 'declaration' in statement ? statement.declaration : statement;
    if (node?.type === 'VariableDeclaration' && node.kind === 'const') {
      return node.declarations.flatMap(({ id, init }) =>
        id.type === 'Identifier' && init
          ? { local: id.name, node: init, isAnnotated: Boolean(id.typeAnnotation) }
          : [],
      );
    }
    if (node?.type === 'FunctionDeclaration' || node?.type === 'ClassDeclaration') {
      return [{ local: node.id?.name ?? 'default', node, isAnnotated: false }];
    }
    return node && statement.type === 'ExportDefaultDeclaration'
      ? [{ local: 'default', node, isAnnotated: false }]
      : [];
  });
}
