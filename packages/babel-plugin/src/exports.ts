import type { types as t } from '@babel/core';
import type { ModuleFacts, Source } from './protocol';
import { dottedName, keyName, literalText, nameTable, requireArgument, specifierName } from './syntax';
import type { Types } from './syntax';

/** `module.exports`, `exports.name` or `module.exports.name`; the name is the first group. */
export const COMMONJS_EXPORT = /^(?:module\.exports$|(?:module\.)?exports\.([^.]+)$)/;

/** Lists what a module exports, in ES or CommonJS form. `importOf` tells whether a local is an import. */
export function readExports(
  types: Types,
  program: t.Program,
  importOf: (local: string) => Source | undefined,
): Pick<ModuleFacts, 'exports' | 'mutable' | 'stars'> {
  const table = nameTable<string | Source>();
  const stars: string[] = [];

  function add(name: string, value: t.Node): void {
    if (value.type !== 'Identifier') return;
    const source = importOf(value.name);
    table[name] = source ? { from: source.from, names: source.names } : value.name;
  }

  function addAll(value: t.Node): void {
    const star = literalText(requireArgument(value));
    if (star !== undefined) stars.push(star);
    if (value.type !== 'ObjectExpression') return add('default', value);
    for (const property of value.properties) {
      if (property.type === 'SpreadElement') addAll(property.argument);
      const name = property.type === 'ObjectProperty' && keyName(property.key, property.computed);
      if (name) add(name, property.value);
    }
  }

  for (const statement of program.body) {
    if (statement.type === 'ExportAllDeclaration') {
      stars.push(statement.source.value);
    } else if (statement.type === 'ExportDefaultDeclaration') {
      const { declaration } = statement;
      table.default = 'default';
      add(
        'default',
        (types.isDeclaration(declaration) && 'id' in declaration && declaration.id) || declaration,
      );
    } else if (statement.type === 'ExportNamedDeclaration') {
      const { declaration, specifiers, source } = statement;
      if (declaration) for (const name in types.getOuterBindingIdentifiers(declaration)) table[name] = name;
      for (const specifier of specifiers) {
        const name = specifierName(specifier.exported);
        if (specifier.type !== 'ExportSpecifier') {
          const names = specifier.type === 'ExportDefaultSpecifier' ? ['default'] : [];
          table[name] = { from: source?.value, names };
        } else if (source) table[name] = { from: source.value, names: [specifierName(specifier.local)] };
        else add(name, specifier.local);
      }
    } else if (
      statement.type === 'ExpressionStatement' &&
      statement.expression.type === 'AssignmentExpression'
    ) {
      const { left, right } = statement.expression;
      const match = COMMONJS_EXPORT.exec(dottedName(left) ?? '');
      if (match?.[1]) add(match[1], right);
      else if (match) addAll(right);
    }
  }
  const locals = new Set(Object.values(table));
  const mutable = program.body.flatMap((statement) => {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type !== 'VariableDeclaration' || node.kind === 'const') return [];
    return Object.keys(types.getBindingIdentifiers(node)).filter((name) => locals.has(name));
  });
  return { exports: table, mutable, stars };
}
