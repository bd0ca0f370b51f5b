import type { types as t } from '@babel/core';
import { specifierName, type Types } from '../syntax/nodes';
import type { ExportTable } from './export-table';

/** Reads a top-level statement, if it is an `export`. */
export function readEsExport(types: Types, statement: t.Statement, table: ExportTable): void {
  if (statement.type === 'ExportAllDeclaration') table.stars.push(statement.source.value);
  else if (statement.type === 'ExportDefaultDeclaration') readDefault(statement, table);
  else if (statement.type === 'ExportNamedDeclaration') readNamed(types, statement, table);
}

function readDefault({ declaration }: t.ExportDefaultDeclaration, table: ExportTable): void {
  const declares = declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration';
  table.entries.default = 'default';
  table.addVariable('default', (declares && declaration.id) || declaration);
}

function readNamed(types: Types, statement: t.ExportNamedDeclaration, table: ExportTable): void {
  const { declaration, specifiers, source } = statement;
  if (declaration) {
    for (const name in types.getOuterBindingIdentifiers(declaration)) table.entries[name] = name;
  }
  for (const specifier of specifiers) {
    const name = specifierName(specifier.exported);
    if (source) table.entries[name] = { from: source.value, names: reExportedNames(specifier) };
    else if (specifier.type === 'ExportSpecifier') table.addVariable(name, specifier.local);
  }
}

function reExportedNames(specifier: t.ExportNamedDeclaration['specifiers'][number]): string[] {
  if (specifier.type === 'ExportSpecifier') return [specifierName(specifier.local)];
  return specifier.type === 'ExportDefaultSpecifier' ? ['default'] : [];
}
