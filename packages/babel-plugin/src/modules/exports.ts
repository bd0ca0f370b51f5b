import type { types as t } from '@babel/core';
import type { Binding, ModuleFacts } from '../protocol';
import type { Analysis } from '../syntax/analyze';
import type { Types } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';
import { readAssignedExports } from './assigned-exports';
import { assignsWhole, readCommonJsExport } from './commonjs-exports';
import { marksEsModule, readCompiledStars, readExportDefinition } from './compiled-exports';
import { readEsExport } from './es-exports';
import { ExportTable } from './export-table';
import type { Imports } from './imports';

/** What a module exports. */
export interface Exports {
  facts: Pick<ModuleFacts, 'exports' | 'mutable' | 'stars'>;
  /** Whether it was written as an ES module, and a compiler has made CommonJS of it. */
  compiled: boolean;
  /** The top-level statements with which that compiler defines exports. Nothing in them is a use. */
  definitions: Set<t.Node>;
  /** The variables that are exported, as the module's own code uses them. */
  variables: Map<Variable, Binding>;
  /** The same for compiled code, which may read an export as `exports.name`. */
  properties: Map<string, Binding>;
}

/** What only the source shows about a module's exports. */
export interface ExportsAsWritten {
  /** The names in `export const`, `export let` and `export var`. */
  exportedVariables(): Set<string>;
  /** Whether the source is an ES module and the output is not. Not every compiler leaves a mark of that. */
  isConverted(): boolean;
}

/** Finds a module's exports. */
export function readExports(
  types: Types,
  analysis: Analysis,
  imports: Imports,
  { exportedVariables: declared, isConverted }: ExportsAsWritten,
): Exports {
  const { program, top } = analysis;
  const table = new ExportTable(
    (local) => imports.bindings.get(top.find(local)!),
    (local) => imports.lazy.has(top.find(local)!),
  );
  const compiled = program.body.some(marksEsModule) || (!program.body.some(assignsWhole) && isConverted());
  const definitions = new Set<t.Node>();
  for (const statement of program.body) {
    readEsExport(types, statement, table);
    if (!compiled) readCommonJsExport(statement, table);
    else if (readExportDefinition(statement, table)) definitions.add(statement);
  }
  readCompiledStars(analysis.loads, table);
  const reassigned = compiled ? readAssignedExports(analysis, table, declared) : [];
  if (compiled) readDefaultAlias(program, table);

  const variables = new Map<Variable, Binding>();
  const properties = new Map<string, Binding>();
  for (const [name, local] of Object.entries(table.entries)) {
    const binding: Binding = { kind: 'own', names: [name] };
    const variable = typeof local === 'string' ? top.find(local) : undefined;
    if (variable && !variables.has(variable)) variables.set(variable, binding);
    if (compiled) properties.set(name, binding);
  }
  const locals = new Set(Object.values(table.entries));
  const names = new Set([...program.body.flatMap((each) => reassignable(types, each)), ...reassigned]);
  const facts = {
    exports: table.entries,
    mutable: [...names].filter((name) => locals.has(name)),
    stars: table.stars,
  };
  return { facts, compiled, definitions, variables, properties };
}

/** swc spells `export default send` as a getter for `const _default = _mailer.send`. */
function readDefaultAlias({ body }: t.Program, table: ExportTable): void {
  if (table.entries.default !== 'default') return;
  const declarators = body.flatMap((each) => (each.type === 'VariableDeclaration' ? each.declarations : []));
  const value = declarators.find(({ id }) => id.type === 'Identifier' && id.name === '_default')?.init;
  if (value) table.addValue('default', value);
}

/** The names that a statement declares with `let` or `var`. */
function reassignable(types: Types, statement: t.Statement): string[] {
  const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (node?.type !== 'VariableDeclaration' || node.kind === 'const') return [];
  return Object.keys(types.getBindingIdentifiers(node));
}
