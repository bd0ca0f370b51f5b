import type { types as t } from '@babel/core';
import type { Module } from '../modules/module';
import type { ModuleFacts } from '../protocol';
import { receiversOf, type Site } from '../sites/find-sites';
import { describeUse, isArrayCallback, rootName, type Use } from '../sites/uses';
import { passedTo, pastMembers, pastSequence, propertyRead, type Cursor } from '../syntax/cursor';
import { calleeName, isCall, keyName, type Types } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';
import type { Target } from './targets';

/** What JSX is compiled to, and the functions with which test tools render or build their first argument. */
const RUNS_ARGUMENT =
  /(?:^|[._])(?:jsxs?|jsxDEV|createElement|h|render\w*|(?:shallowM|m)ount|shallow|solitary|sociable)\d*$/;
const DEFINES_TESTS = /^[fx]?(?:describe|it|test)$/;

/** The sites where a test file runs an import. See `ModuleFacts.runs`. */
export function findRuns(
  types: Types,
  module: Module,
  sites: Site[],
  targets: Target[],
): ModuleFacts['runs'] {
  const namers = targets.map(({ calls }) => calls.map((call) => blocksAround(call)[0]));
  const runs: ModuleFacts['runs'] = {};
  for (const [index, site] of sites.entries()) {
    if (site.binding.kind === 'own' || site.binding.kind === 'local') continue;
    if (!isRun(site.cursor, site.use) && !isRunByAlias(types, module, site.cursor)) continue;
    const around = blocksAround(site.cursor);
    runs[index] = namers.flatMap((blocks, target) =>
      blocks.some((each) => around.includes(each)) ? target : [],
    );
  }
  return runs;
}

function isRun(cursor: Cursor, { role, path }: Use): boolean {
  // `send.mockReturnValue()` does not run `send`.
  if (role === 'call') return !/^(?:mock|getMock)[A-Z]/.test(path.at(-1) ?? '');
  const value = pastSequence(pastMembers(cursor));
  // It is bound or extended, and what comes of that is there to be run.
  if (value.key === 'callee' || value.key === 'superClass') return true;
  return RUNS_ARGUMENT.test(passedTo(value)) || isArrayCallback(value) || mayThrow(value) || isWrapper(value);
}

/** `const run = checkout; run()`. Each variable that it goes into must be run, and none be given to a verb. */
function isRunByAlias(types: Types, module: Module, cursor: Cursor): boolean {
  function runs(variable: Variable): boolean {
    const uses = module.references
      .filter(({ node, scope }) => node.name === variable.name && scope.find(node.name) === variable)
      .map((each) => [each, describeUse(each, module)] as const);
    return uses.some((each) => isRun(...each)) && !uses.some(([, { role }]) => role === 'target');
  }
  const aliases = receiversOf(types, cursor);
  return aliases.length > 0 && aliases.every(runs);
}

/** `expect(checkout).not.toThrow()` calls it. */
function mayThrow(value: Cursor): boolean {
  if (!isCall(value.parent.node) || rootName(value.parent.node) !== 'expect') return false;
  const subject = propertyRead(value.parent) === 'not' ? value.parent.parent : value.parent;
  return propertyRead(subject)?.startsWith('toThrow') === true;
}

/** `renderHook(useCart, { wrapper: CartProvider })` renders it. */
function isWrapper({ key, parent: { node, parent } }: Cursor): boolean {
  if (key !== 'value' || node.type !== 'ObjectProperty' || keyName(node.key, node.computed) !== 'wrapper') {
    return false;
  }
  return RUNS_ARGUMENT.test(calleeName(parent.parent.node));
}

/** The test and the `describe` blocks that a node is in, innermost first, and then the program. */
function blocksAround({ node, parent }: Cursor): t.Node[] {
  if (!parent) return [node];
  return isCall(node) && DEFINES_TESTS.test(rootName(node) ?? '')
    ? [node, ...blocksAround(parent)]
    : blocksAround(parent);
}
