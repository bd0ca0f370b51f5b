import type { types as t } from '@babel/core';
import { errorAt, type Host } from '../host';
import { analyze } from '../syntax/analyze';
import { replace, type Cursor } from '../syntax/cursor';
import { importedNames, specifierName, type Types } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';
import { TOOL } from './hoist';
import { reExport } from './messages';

/**
 * Turns the imports of a native ES module into awaited `import()` calls, since no code can run between static
 * ones. Each use reads its module, so bindings stay live. `replacementOf` may give a module in another way.
 */
export function awaitImports(
  host: Host,
  replacementOf: (specifier: string) => t.Expression | undefined,
): void {
  const { types, program } = host;
  const { top, references } = analyze(types, program);
  const imported = new Map<Variable | undefined, string[]>();
  const loads: t.Statement[] = [];
  const replaced: t.Statement[] = [];

  function convert(statement: t.ImportDeclaration): void {
    const holder = host.uniqueName('module');
    for (const each of statement.specifiers) {
      imported.set(top.find(each.local.name), [holder, ...importedNames(each)]);
    }
    const replacement = replacementOf(statement.source.value);
    const value = replacement ?? types.awaitExpression(importCall(types, statement));
    const declarator = types.variableDeclarator(types.identifier(holder), value);
    (replacement ? replaced : loads).push(types.variableDeclaration('const', [declarator]));
  }

  const rest = program.body.filter((statement) => {
    const isDelayed = statement.type === 'ImportDeclaration' && !TOOL.test(statement.source.value);
    if (isDelayed) convert(statement);
    else if (statement.type !== 'ImportDeclaration' && 'source' in statement && statement.source) {
      throw errorAt(host, statement, reExport());
    }
    return !isDelayed;
  });
  for (const reference of references) {
    const path = imported.get(reference.scope.find(reference.node.name));
    if (path && reference.parent.node.type === 'ExportSpecifier') {
      throw errorAt(host, reference.node, reExport());
    }
    if (path) replace(reference, readOf(types, path, reference));
  }
  program.body = [...loads, ...replaced, ...rest];
}

function importCall(types: Types, { source, attributes, loc }: t.ImportDeclaration): t.Expression {
  const property = (key: string, value: t.Expression): t.ObjectProperty =>
    types.objectProperty(types.stringLiteral(key), value);
  const given = (attributes ?? []).map(({ key, value }) =>
    property(specifierName(key), types.stringLiteral(value.value)),
  );
  const options =
    given.length > 0 ? [types.objectExpression([property('with', types.objectExpression(given))])] : [];
  const args = [types.stringLiteral(source.value), ...options];
  return { type: 'CallExpression', callee: { type: 'Import' }, arguments: args, loc };
}

function readOf(types: Types, [holder, name]: string[], { key, node: { loc } }: Cursor): t.Expression {
  const module = types.identifier(holder);
  if (name === undefined) return { ...module, loc };
  const isPlain = types.isValidIdentifier(name, false);
  const read = types.memberExpression(
    module,
    isPlain ? types.identifier(name) : types.stringLiteral(name),
    !isPlain,
  );
  // An imported function is called without a receiver.
  const isCalled = key === 'callee' || key === 'tag';
  return { ...(isCalled ? types.sequenceExpression([types.numericLiteral(0), read]) : read), loc };
}
