import type { NodePath, types as t } from '@babel/core';
import type { Declarations } from './declarations';
import { readExports } from './exports';
import { followLoads } from './loaded-bindings';
import type { Names } from './preamble';
import type { Binding, ModuleFacts, SiteFacts } from './protocol';
import { shippedFunctions } from './shipped-functions';
import { pastCounters, survey, type Spot } from './survey';
import { dottedName, importedNames, isMember, type Types } from './syntax';
import { describeUse, isWritten, type ToolAt, type Use } from './uses';

/** What is known about a file before its uses are wrapped. */
export interface Wrapping {
  markedOnly: boolean;
  declarations: Declarations;
  /** Asked of a specifier or a statement. */
  isMarked(node: t.Node): boolean;
}

/** What the preamble of a wrapped file needs. */
export interface Wrapped {
  names: Names;
  facts: ModuleFacts;
  /** Each call of the shim, with the spot that it took. */
  calls: [Spot, t.CallExpression][];
}

// The test's own tools, and the helpers that compilers add: nobody mocks these, and they are everywhere.
const UNTOUCHED =
  /^(?:syringe|@jest\/globals|tslib|(?:@babel\/runtime[\w-]*|core-js[\w-]*|regenerator-runtime)(?:\/.*)?|.*\/jsx(?:-dev)?-runtime)$/;
const JEST_GLOBALS = new Set(['describe', 'expect', 'it', 'jest', 'test']);

/** Passes each use of an import through the shim. Gives nothing if the file is left as it was. */
export function wrapImports(
  types: Types,
  program: NodePath<t.Program>,
  wrapping: Wrapping,
): Wrapped | undefined {
  const found = survey(types, program.node);
  const { top, references } = found;
  const { bindings, inline, unpacked } = followLoads(types, found, wrapping.isMarked);

  for (const statement of program.node.body) {
    if (statement.type !== 'ImportDeclaration') continue;
    for (const specifier of statement.specifiers) {
      const variable = top.find(specifier.local.name)!;
      bindings.set(variable, {
        kind: 'import',
        from: statement.source.value,
        names: importedNames(specifier),
        marked: wrapping.isMarked(statement.source) || undefined,
      });
    }
  }

  const { exports, mutable, stars } = readExports(types, program.node, (local) =>
    bindings.get(top.find(local)!),
  );
  const usesSyringe = [...bindings.values()].some(({ from }) => from === 'syringe');
  for (const [name, local] of Object.entries(exports)) {
    const variable = typeof local === 'string' ? top.find(local) : undefined;
    if (variable && !bindings.has(variable)) bindings.set(variable, { kind: 'own', names: [name] });
  }

  const shim = program.scope.generateUid('syringe');
  const numbers = new Map<Binding, number>();
  const sites: SiteFacts[] = [];
  const calls: Wrapped['calls'] = [];

  const toolAt: ToolAt = (name, at) => {
    const variable = at.block.find(name);
    const from = variable && bindings.get(variable)?.from;
    if (from === 'syringe') return from;
    return from === '@jest/globals' || (!variable && JEST_GLOBALS.has(name)) ? 'jest' : undefined;
  };

  function wrap(spot: Spot, binding: Binding, { role, path, picks }: Use): void {
    if (!numbers.has(binding)) numbers.set(binding, numbers.size);
    const site: SiteFacts = [numbers.get(binding)!, lineOf(spot), role, spot.block.deferred ? 0 : 1, path];
    if (picks) site.push(picks);
    const call: t.CallExpression = {
      type: 'CallExpression',
      callee: { type: 'Identifier', name: shim },
      arguments: [spot.node as t.Expression, { type: 'NumericLiteral', value: sites.push(site) - 1 }],
      loc: spot.node.loc,
    };
    replace(types, spot, call);
    calls.push([spot, call]);
  }

  // A test file is wrapped whole in any mode: that is how the runtime learns where its targets come from.
  const wanted = (binding: Binding): boolean =>
    (binding.marked || !wrapping.markedOnly || usesSyringe) && !UNTOUCHED.test(binding.from ?? '');
  const isShipped = shippedFunctions(found);
  const commonJsExports: Binding = { kind: 'own', names: [] };

  for (const spot of references) {
    const variable = spot.block.find(spot.node.name);
    if (!variable) {
      const holder = spot.node.name === 'module' ? spot.parent : spot;
      if (!/^(?:exports|module)$/.test(spot.node.name) || !wanted(commonJsExports)) continue;
      if (!spot.block.deferred || !/^(?:module\.)?exports$/.test(dottedName(holder.node) ?? '')) continue;
      const use = describeUse(holder, toolAt);
      if (use.role === 'call' && use.path.length === 1) wrap(holder, commonJsExports, use);
      continue;
    }
    const binding = bindings.get(variable);
    if (!binding || !wanted(binding) || mustStay(spot) || unpacked.has(spot)) continue;
    if (variable !== top.find(variable.name) && isShipped(spot)) continue;
    if (binding.kind === 'own' && !(spot.block.deferred && spot.node.loc)) continue;
    const use = describeUse(spot, toolAt);
    if (!use.exported || binding.marked) wrap(spot, binding, use);
    else notePassedOn(spot);
  }
  for (const [spot, binding] of inline) {
    const use = describeUse(spot, toolAt);
    if (wanted(binding) && !use.exported && !isShipped(spot)) wrap(spot, binding, use);
  }

  /** The module's own uses of `export const deliver = Mailer.send` are uses of an import. */
  function notePassedOn(spot: Spot): void {
    while (spot.key === 'object') spot = spot.parent;
    const { node } = pastCounters(spot).parent;
    if (node.type !== 'VariableDeclarator') return;
    for (const name in types.getBindingIdentifiers(node.id)) {
      const alias = bindings.get(top.find(name)!);
      if (alias?.kind === 'own') alias.passedOn = true;
    }
  }

  const { signatures, classes } = wrapping.declarations;
  const hasFacts =
    Object.keys(exports).length + Object.keys(signatures).length + stars.length + classes.length > 0;
  if (sites.length === 0 && !usesSyringe && (wrapping.markedOnly || !hasFacts)) return undefined;

  const facts: ModuleFacts = {
    bindings: [...numbers.keys()],
    sites,
    exports,
    mutable,
    stars,
    signatures,
    classes: classes.filter(({ local }) => top.find(local)),
    markedOnly: wrapping.markedOnly || undefined,
  };
  return { names: { shim, linked: program.scope.generateUid('linked') }, facts, calls };
}

/** Whether a reference cannot be a call, or cannot be a stand-in: only the real class has its private names. */
function mustStay(spot: Spot): boolean {
  const { node } = spot.parent;
  return (
    isWritten(spot) ||
    node.type === 'ExportSpecifier' ||
    (isMember(node) && node.property.type === 'PrivateName')
  );
}

function lineOf(spot: Spot): number {
  return spot.node.loc?.start.line ?? (spot.parent ? lineOf(spot.parent) : 0);
}

function replace(types: Types, { parent, key, index }: Spot, call: t.CallExpression): void {
  const container = parent.node as unknown as Record<string, t.Node | t.Node[]>;
  if (index < 0) container[key] = call;
  else (container[key] as t.Node[])[index] = call;

  if (parent.node.type === 'ObjectProperty' && parent.node.shorthand) {
    const property = parent.node;
    property.shorthand = false;
    // Written out, this one key would set the prototype.
    if (dottedName(property.key) === '__proto__') {
      Object.assign(property, { key: types.stringLiteral('__proto__'), computed: true });
    }
  }
}
