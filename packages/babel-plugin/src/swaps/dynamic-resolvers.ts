import type { types as t } from '@babel/core';
import { errorAt, type Host } from '../host';
import { analyze } from '../syntax/analyze';
import { replace, topStatementOf, type Cursor } from '../syntax/cursor';
import { importedNames, isCall, type Types } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';

/** The `import` statements that dynamic resolvers serve, or what a compiler has made of them. */
export type DynamicImports = Map<t.Node, DynamicImport>;

/** An import that a dynamic resolver serves. */
export interface DynamicImport {
  /** The specifier of the resolver's module. */
  resolver: string;
  /** The import's specifier as it was written, before an override or another plugin changed it. */
  specifier: string;
}

/** A statement that loads a resolver, and for each variable that it serves, what to write in its place. */
interface Routing {
  load: t.Statement;
  uses: [name: string, build: () => t.Expression][];
}

/** Makes each use of the given imports ask its resolver: `send` becomes `resolve(namespace, './mailer').send`. */
export function routeThroughResolvers(host: Host, imports: DynamicImports): void {
  const { types, program } = host;
  const { top, references, tags } = analyze(types, program);
  const uses = new Map<Variable | undefined, () => t.Expression>();
  program.body = program.body.flatMap((statement) => {
    const served = imports.get(statement);
    if (!served) return statement;
    const routing =
      statement.type === 'ImportDeclaration'
        ? routeImport(host, statement, served)
        : routeRequire(host, statement, served);
    for (const [name, build] of routing.uses) uses.set(top.find(name), build);
    return [routing.load, statement];
  });

  for (const reference of [...references, ...tags]) {
    const build = uses.get(reference.scope.find(reference.node.name));
    if (!build || imports.has(topStatementOf(reference))) continue;
    refuseIfFixed(host, reference);
    replace(reference, { ...withoutReceiver(types, reference, build()), loc: reference.node.loc });
  }
}

function routeImport(
  { types, uniqueName }: Host,
  statement: t.ImportDeclaration,
  served: DynamicImport,
): Routing {
  const [resolver, namespace] = [uniqueName('resolve'), uniqueName('namespace')];
  const uses: Routing['uses'] = statement.specifiers.map((specifier) => {
    const [name] = importedNames(specifier);
    const module = (): t.Expression => ask(types, resolver, namespace, served);
    const member = (): t.Expression => types.memberExpression(module(), types.stringLiteral(name), true);
    return [specifier.local.name, name === undefined ? module : member];
  });
  statement.specifiers = [types.importNamespaceSpecifier(types.identifier(namespace))];
  const specifiers = [types.importDefaultSpecifier(types.identifier(resolver))];
  return { load: types.importDeclaration(specifiers, types.stringLiteral(served.resolver)), uses };
}

/** In CommonJS output the variables hold the namespace already. */
function routeRequire({ types, uniqueName }: Host, statement: t.Statement, served: DynamicImport): Routing {
  const resolver = uniqueName('resolve');
  const module = (): t.Expression =>
    types.callExpression(types.identifier('require'), [types.stringLiteral(served.resolver)]);
  const value = types.logicalExpression(
    '||',
    types.memberExpression(module(), types.identifier('default')),
    module(),
  );
  return {
    load: types.variableDeclaration('var', [types.variableDeclarator(types.identifier(resolver), value)]),
    uses: Object.keys(types.getBindingIdentifiers(statement)).map((name) => [
      name,
      () => ask(types, resolver, name, served),
    ]),
  };
}

function ask(types: Types, resolver: string, namespace: string, { specifier }: DynamicImport): t.Expression {
  return types.callExpression(types.identifier(resolver), [
    types.identifier(namespace),
    types.stringLiteral(specifier),
  ]);
}

/** An imported function is called without a receiver. */
function withoutReceiver(types: Types, { key, parent }: Cursor, value: t.Expression): t.Expression {
  const isCallee = (isCall(parent.node) && key === 'callee') || key === 'tag';
  return isCallee ? types.sequenceExpression([types.numericLiteral(0), value]) : value;
}

/** Refuses a use in an export list or a JSX tag, where the syntax allows a name but no call of the resolver. */
function refuseIfFixed(host: Host, { node, parent }: Cursor<t.Identifier | t.JSXIdentifier>): void {
  const refuse = (what: string): Error =>
    errorAt(
      host,
      node,
      `"${node.name}" has a dynamic resolver, which is asked at each use, so it cannot be ${what}`,
    );
  if (parent.node.type === 'ExportSpecifier') throw refuse('re-exported. Export a function that calls it.');
  if (node.type === 'JSXIdentifier') {
    throw refuse('a tag in JSX that Babel leaves uncompiled. Assign it to a variable where you render it.');
  }
}
