import type { types as t } from '@babel/core';
import { errorAt, type Host } from '../host';
import type { Module } from '../modules/module';
import { BEFORE_LOAD, type BeforeLoad } from '../protocol';
import { replace, type Cursor } from '../syntax/cursor';
import { childAt } from '../syntax/nodes';
import { awaitImports } from './awaited-imports';
import { hoist, holdsAny, mockFileLoad } from './hoist';
import { noEnvironment, usedTooEarly } from './messages';
import { findOwnUses, namesDeclaredBy, type OwnUse } from './own-variables';
import type { SetUp } from './set-ups';

/** The work on a file that has set-ups: each becomes a call of `BeforeLoad`, and moves above the imports. */
export class Hoisting {
  private readonly laterUses: OwnUse[];
  /** The user's variables that are no imports. */
  private readonly own: Set<string>;
  /** For each guarded variable, the name of the flag that is set once it has its value. */
  private readonly flags = new Map<string, string>();

  /** Refuses a set-up that uses one of the `declared` variables at once. */
  constructor(
    private readonly host: Host,
    module: Module,
    private readonly setUps: SetUp[],
    declared: Set<string>,
  ) {
    const uses = findOwnUses(host.types, module, setUps, declared);
    const early = uses.find(({ atOnce }) => atOnce);
    if (early) throw errorAt(host, early.cursor.node, usedTooEarly(early.name));
    this.laterUses = uses.filter(({ name }) => module.top.find(name));
    this.own = new Set([...declared].filter((name) => !module.imports.bindings.has(module.top.find(name)!)));
  }

  /** A function in a set-up may be called while the imports load, so it checks that its variables are ready. */
  guardLaterUses(): void {
    const { host, flags } = this;
    const { types } = host;
    for (const { name, cursor } of this.laterUses) {
      if (!flags.has(name)) flags.set(name, host.uniqueName('ready'));
      const refusal = this.call('tooEarly', [types.stringLiteral(name)], cursor.node);
      const guard = types.logicalExpression('||', types.identifier(flags.get(name)!), refusal);
      replace(cursor, { ...types.sequenceExpression([guard, nodeAt(cursor)]), loc: cursor.node.loc });
    }
  }

  /** Runs last, on the code as it will run. */
  finish(isEsModule: boolean): void {
    const { types, program } = this.host;
    const unloads = this.setUps.filter((each) => each.unloads);
    for (const setUp of this.setUps) this.redirect(setUp);
    // A native module's exports are fixed when it is first imported, which must not be before its fake is given.
    if (isEsModule) {
      awaitImports(this.host, (from) => {
        const setUp = unloads.find((each) => each.unloads!.specifier === from);
        return setUp && this.unload(setUp);
      });
    }
    const mockFiles = unloads.map((each) => mockFileLoad(types, program, each.unloads!.specifier));
    const moving = [...mockFiles, ...this.setUps.map(({ call }) => call.node)];
    hoist(types, program, new Set(moving), this.own);

    const body = program.body.flatMap((statement) => [statement, ...this.flagsAfter(statement)]);
    for (const [index, setUp] of unloads.entries()) {
      const position =
        body.findIndex((statement) => holdsAny(types, statement, new Set([mockFiles[index]]))) + 1;
      body.splice(position, 0, {
        ...types.expressionStatement(this.unload(setUp)),
        loc: setUp.call.node.loc,
      });
    }
    program.body = [this.requireEnvironment(), ...body];
  }

  private redirect({ call: { node }, unloads }: SetUp): void {
    const { types, filename } = this.host;
    const args = unloads
      ? [types.stringLiteral(unloads.specifier), types.booleanLiteral(unloads.isDefault), node.arguments[1]]
      : node.arguments;
    const call = this.call(unloads ? 'mock' : 'run', [types.stringLiteral(filename), ...args], node);
    Object.assign(node, { callee: call.callee, arguments: call.arguments });
  }

  private unload({ call, unloads }: SetUp): t.Expression {
    const { types, filename } = this.host;
    const args = [filename, unloads!.specifier].map((text) => types.stringLiteral(text));
    return this.call('unload', args, call.node);
  }

  private flagsAfter(statement: t.Statement): t.Statement[] {
    const { types } = this.host;
    return namesDeclaredBy(types, statement)
      .flatMap((name) => this.flags.get(name) ?? [])
      .map((flag) => types.variableDeclarator(types.identifier(flag), types.booleanLiteral(true)))
      .map((declarator) => types.variableDeclaration('var', [declarator]));
  }

  private requireEnvironment(): t.Statement {
    const { types } = this.host;
    const kind = types.unaryExpression('typeof', types.identifier(BEFORE_LOAD));
    const error = types.newExpression(types.identifier('Error'), [types.stringLiteral(noEnvironment())]);
    const isMissing = types.binaryExpression('===', kind, types.stringLiteral('undefined'));
    return types.ifStatement(isMissing, types.throwStatement(error));
  }

  private call(
    method: keyof BeforeLoad,
    args: t.CallExpression['arguments'],
    { loc }: t.Node,
  ): t.CallExpression {
    const { types } = this.host;
    const callee = types.memberExpression(types.identifier(BEFORE_LOAD), types.identifier(method));
    return { type: 'CallExpression', callee, arguments: args, loc };
  }
}

/** What stands at a cursor now. It may have been wrapped since the cursor was made. */
function nodeAt({ parent, key, index }: Cursor): t.Expression {
  const child = childAt(parent.node, key);
  return (Array.isArray(child) ? child[index] : child) as t.Expression;
}
