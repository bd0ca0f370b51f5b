import type { types as t } from '@babel/core';
import type { Binding } from '../protocol';
import type { Analysis } from '../syntax/analyze';
import { statementOf, type Cursor } from '../syntax/cursor';
import { dottedName, importedNames, type Types } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';
import { GENERATED_NAME } from './helpers';
import { ImportVariables } from './import-variables';
import { lazyLoaderOf } from './lazy-imports';
import { readLoad, type IsMarked } from './load-calls';

/** What a module imports, by `import`, `require()` or `import()`. */
export interface Imports {
  /** The variables that hold a module or a part of one. */
  bindings: Map<Variable, Binding>;
  /** The `require()` and `import()` calls whose result no variables take whole. */
  inline: [Cursor, Binding][];
  /** The references through which compiled destructuring hands a value on. They are not uses. */
  unpacked: Set<Cursor>;
  /** The functions among `bindings` that give their module when they are called. */
  lazy: Set<Variable>;
}

/** Finds a module's imports. */
export function readImports(types: Types, analysis: Analysis, isMarked: IsMarked): Imports {
  const variables = new ImportVariables();
  const { bindings, inline } = variables;
  const lazy: Imports['lazy'] = new Set();
  for (const cursor of analysis.loads) {
    const { call, binding, result } = readLoad(cursor, isMarked);
    const loader = analysis.top.find(lazyLoaderOf(cursor) ?? '');
    if (loader) {
      bindings.set(loader, binding);
      lazy.add(loader);
    } else if (!result || !variables.follow(...result)) {
      // In `(await import('jwt')).default.sign()`, the use is that of the module, and not of the promise.
      inline.push(result?.[0].key === 'object' ? result : [call, binding]);
    }
  }

  let unpacked = new Set<Cursor>();
  if (bindings.size > 0) {
    unpacked = followTemporaries(analysis, variables, lazy);
    for (const [pattern, scope] of analysis.writes) {
      for (const name in types.getBindingIdentifiers(pattern)) variables.noteWrite(scope.find(name));
    }
  }

  for (const statement of analysis.program.body) {
    if (statement.type !== 'ImportDeclaration') continue;
    for (const specifier of statement.specifiers) {
      bindings.set(analysis.top.find(specifier.local.name)!, declared(statement, specifier, isMarked));
    }
  }
  return { bindings, inline, unpacked, lazy };
}

/**
 * For old targets, `const { send } = require(…)` has become `var _require = require(…), send = _require.send`.
 * tsc spells `import first, * as all` in the same way.
 */
function followTemporaries(
  { references }: Analysis,
  variables: ImportVariables,
  lazy: Imports['lazy'],
): Set<Cursor> {
  const unpacked = new Set<Cursor>();
  for (const reference of references) {
    const variable = reference.scope.find(reference.node.name);
    const binding = variable && variables.bindings.get(variable);
    if (!binding) continue;
    const namespace = namespaceNamedBy(reference);
    const isStep = !lazy.has(variable) && (variable.generated || isTemporary(reference));
    if (!namespace && !isStep) continue;
    if (variables.follow(reference, binding)) unpacked.add(reference);
    if (namespace && lazy.has(variable)) lazy.add(namespace);
  }
  return unpacked;
}

/** In a compiler's output, a temporary shows by its name, and by being read where it is declared. */
function isTemporary(reference: Cursor<t.Identifier>): boolean {
  const { name } = reference.node;
  if (!GENERATED_NAME.test(name)) return false;
  const { node } = statementOf(reference);
  return node.type === 'VariableDeclaration' && node.declarations.some(({ id }) => dottedName(id) === name);
}

/** Where a module is imported twice, Babel spells `import * as Mailer` as `var Mailer = _mailer`. */
function namespaceNamedBy({ node, key, parent, scope }: Cursor<t.Identifier>): Variable | undefined {
  const isAlias = key === 'init' && !scope.parent && GENERATED_NAME.test(node.name);
  return isAlias ? scope.find(dottedName((parent.node as t.VariableDeclarator).id) ?? '') : undefined;
}

function declared(
  { source }: t.ImportDeclaration,
  specifier: t.ImportDeclaration['specifiers'][number],
  isMarked: IsMarked,
): Binding {
  const marked = isMarked(source) || undefined;
  return { kind: 'import', from: source.value, names: importedNames(specifier), marked };
}
