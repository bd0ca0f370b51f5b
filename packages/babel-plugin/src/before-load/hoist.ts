import type { types as t } from '@babel/core';
import { analyze, type Analysis } from '../syntax/analyze';
import { topStatementOf, type Cursor } from '../syntax/cursor';
import { importArgument, literalText, requireArgument, type Types } from '../syntax/nodes';
import { functionsByName, namesDeclaredBy } from './own-variables';

/** What may load before any set-up: the test's tools, and the helpers of compilers. */
export const TOOL = /^(?:syringe|@jest\/globals|vitest|tslib|(?:@swc\/helpers|@babel\/runtime)\/.*)$/;

/**
 * Moves the statements that hold `calls` above the first import, each after the imports and compilers' helpers
 * that it names. What is above the first import stays there: that is where compilers put `jest.mock`.
 * The names in `own` are the user's variables, which never move.
 */
export function hoist(
  types: Types,
  program: t.Program,
  calls: Set<t.Node | undefined>,
  own: Set<string>,
): void {
  program.body = separateImports(types, program);
  const analysis = analyze(types, program);
  const { body } = program;
  const setUps = body.filter((statement) => holdsAny(types, statement, calls));
  const imports = new Set(importsOf(analysis).map(topStatementOf));
  const start = body.findIndex((statement) => imports.has(statement) || setUps.includes(statement));
  const needsOf = findNeeds(types, analysis, own);

  const ordered = new Set<t.Node>(body.slice(0, start));
  for (const setUp of setUps) {
    // A set is visited to its end, also where it grows on the way.
    const needed = new Set<t.Node>([setUp]);
    for (const statement of needed) for (const each of needsOf.get(statement) ?? []) needed.add(each);
    for (const statement of body) {
      if (needed.has(statement) && !setUps.includes(statement)) ordered.add(statement);
    }
    ordered.add(setUp);
  }
  program.body = [...new Set([...ordered, ...body])] as t.Statement[];
}

/** For each top-level statement, those that declare the names in it. */
function findNeeds(
  types: Types,
  { program, references, top }: Analysis,
  own: Set<string>,
): Map<t.Node, t.Node[]> {
  const declarers = new Map<string, t.Node>();
  for (const [name, [statement]] of functionsByName(program)) declarers.set(name, statement);
  for (const statement of program.body) {
    for (const name of namesDeclaredBy(types, statement)) if (!own.has(name)) declarers.set(name, statement);
  }
  const needs = new Map<t.Node, t.Node[]>(program.body.map((statement) => [statement, []]));
  for (const reference of references) {
    const { name } = reference.node;
    const declarer = reference.scope.find(name) === top.find(name) && declarers.get(name);
    if (declarer) needs.get(topStatementOf(reference))!.push(declarer);
  }
  return needs;
}

/** Splits `const a = require('a'), b = require('b')`, so that one can move without the other. */
function separateImports(types: Types, program: t.Program): t.Statement[] {
  const loaders = importsOf(analyze(types, program)).map(topStatementOf);
  return program.body.flatMap((statement): t.Statement | t.Statement[] =>
    statement.type === 'VariableDeclaration' &&
    statement.declarations.length > 1 &&
    loaders.includes(statement)
      ? statement.declarations.map((each) => ({ ...statement, declarations: [each] }))
      : statement,
  );
}

/**
 * The import of a package's own file in `__mocks__`, if there is one. Jest takes the two for one module, so that
 * file has to load before the package is replaced.
 */
export function mockFileLoad(types: Types, program: t.Program, name: string): t.Node | undefined {
  const isMockFile = (load: Cursor): boolean =>
    [specifierOf(load), specifierOf(load).replace(/\.\w+$/, '')].some((each) =>
      each.endsWith(`/__mocks__/${name}`),
    );
  return importsOf(analyze(types, program)).find(isMockFile)?.node;
}

function importsOf({ loads }: Analysis): Cursor[] {
  return loads.filter((load) => !load.scope.deferred && !TOOL.test(specifierOf(load)));
}

function specifierOf({ node }: Cursor): string {
  return literalText(requireArgument(node) ?? importArgument(node)) ?? '';
}

/** Whether any of some nodes is in a statement. */
export function holdsAny(types: Types, statement: t.Node, nodes: Set<t.Node | undefined>): boolean {
  let found = false;
  types.traverseFast(statement, (node) => void (found ||= nodes.has(node)));
  return found;
}
