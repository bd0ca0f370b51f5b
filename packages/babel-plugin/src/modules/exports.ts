import type { types as t } from '@babel/core';
import type { Binding, ModuleFacts } from '../protocol';
import type { Analysis } from '../syntax/analyze';
import type { Types } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';
import { readCommonJsExport } from './commonjs-exports';
import { readEsExport } from './es-exports';
import { ExportTable } from './export-table';
import type { Imports } from './imports';

/** What a module exports. */
export interface Exports {
  facts: Pick<ModuleFacts, 'exports' | 'mutable' | 'stars'>;
  /** The variables that are exported, as the module's own code uses them. */
  bindings: Map<Variable, Binding>;
}

/** Finds a module's exports, in ES or CommonJS form. */
export function readExports(types: Types, { program, top }: Analysis, imports: Imports): Exports {
  const table = new ExportTable((local) => imports.bindings.get(top.find(local)!));
  for (const statement of program.body) {
    readEsExport(types, statement, table);
    readCommonJsExport(statement, table);
  }

  const bindings = new Map<Variable, Binding>();
  for (const [name, local] of Object.entries(table.entries)) {
    const variable = typeof local === 'string' ? top.find(local) : undefined;
    if (variable && !bindings.has(variable)) bindings.set(variable, { kind: 'own', names: [name] });
  }
  const locals = new Set(Object.values(table.entries));
  const mutable = program.body
    .flatMap((each) => reassignable(types, each))
    .filter((name) => locals.has(name));
  return { facts: { exports: table.entries, mutable, stars: table.stars }, bindings };
}

/** The names that a statement declares with `let` or `var`. */
function reassignable(types: Types, statement: t.Statement): string[] {
  const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (node?.type !== 'VariableDeclaration' || node.kind === 'const') return [];
  return Object.keys(types.getBindingIdentifiers(node));
}
