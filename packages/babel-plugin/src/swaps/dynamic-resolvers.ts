import type { NodePath, types as t } from '@babel/core';
import { importedNames, isCall, type Types } from '../syntax/nodes';

/** An `import` statement that a dynamic resolver serves. */
export interface DynamicImport {
  /** The specifier of the resolver's module. */
  resolver: string;
  /** The import's specifier as it was written, before an override or another plugin changed it. */
  specifier: string;
}

/**
 * Makes each use of the given imports ask its resolver: `send` becomes `resolve(namespace, './mailer').send`.
 * Few files have one, so this can afford a traversal of its own.
 */
export function routeThroughResolvers(
  types: Types,
  program: NodePath<t.Program>,
  imports: Map<t.Node, DynamicImport>,
): void {
  const uses = new Map<string, () => t.Expression>();
  const rewrites: (() => void)[] = [];

  for (const statement of program.node.body) {
    const served = imports.get(statement);
    if (!served || statement.type !== 'ImportDeclaration') continue;
    const resolver = program.scope.generateUid('resolve');
    const namespace = program.scope.generateUid('namespace');
    const ask = (): t.Expression =>
      types.callExpression(types.identifier(resolver), [
        types.identifier(namespace),
        types.stringLiteral(served.specifier),
      ]);
    for (const specifier of statement.specifiers) {
      const [name] = importedNames(specifier);
      uses.set(specifier.local.name, () =>
        name === undefined ? ask() : types.memberExpression(ask(), types.stringLiteral(name), true),
      );
    }
    rewrites.push(() => {
      statement.specifiers = [types.importNamespaceSpecifier(types.identifier(namespace))];
      const load = types.importDeclaration(
        [types.importDefaultSpecifier(types.identifier(resolver))],
        types.stringLiteral(served.resolver),
      );
      program.node.body.splice(program.node.body.indexOf(statement), 0, load);
    });
  }

  program.traverse({
    ReferencedIdentifier(reference) {
      const { node, parent, key } = reference;
      const build = uses.get(node.name);
      if (!build || reference.scope.getBinding(node.name) !== program.scope.getBinding(node.name)) return;
      if (parent.type === 'ExportSpecifier' || node.type === 'JSXIdentifier') {
        throw reference.buildCodeFrameError(
          `"${node.name}" has a dynamic resolver, which is asked at each use, so it cannot be ` +
            (node.type === 'JSXIdentifier'
              ? 'a tag in JSX that Babel leaves uncompiled. Assign it to a variable where you render it.'
              : 're-exported. Export a function that calls it.'),
        );
      }
      if (parent.type === 'ObjectProperty') parent.shorthand = false;
      // An imported function is called without a receiver.
      const isCallee = (isCall(parent) && key === 'callee') || key === 'tag';
      const use = isCallee ? types.sequenceExpression([types.numericLiteral(0), build()]) : build();
      use.loc = node.loc;
      (reference as NodePath).replaceWith(use);
    },
  });

  for (const rewrite of rewrites) rewrite();
  program.scope.crawl();
}
