import type { types as t } from '@babel/core';
import { errorAt, type Host } from '../host';
import { topStatementOf, type Cursor } from '../syntax/cursor';
import { keyName } from '../syntax/nodes';
import * as say from './messages';
import type { Sources } from './sources';
import type { VerbCall } from './verb-calls';

type Call = Cursor<t.CallExpression>;

/** One `beforeLoad(…)` or `mock(…, { load: false })`. */
export interface SetUp {
  call: Call;
  /** The top-level statement that has to move. */
  statement: t.Node;
  /** Set for `mock`: the module that must not load, and whether the fake is for its default export. */
  unloads?: { specifier: string; isDefault: boolean };
}

const PLAIN_STATEMENT = /^(?:ExpressionStatement|VariableDeclaration|Export(?:Named|Default)Declaration)$/;
const MAY_NOT_RUN = /^(?:ConditionalExpression|LogicalExpression|Class\w+)$/;
const ALWAYS_RUNS = /^(?:ExpressionStatement|ReturnStatement|SequenceExpression|BlockStatement)$/;

/** Finds the calls that must run before a file's other imports, and refuses those that cannot. */
export function findSetUps(host: Host, calls: VerbCall[], sources: Sources): SetUp[] {
  const callbacks = new Set<t.Node>();

  function readBeforeLoad(call: Call): SetUp {
    if (!isTopLevel(call)) throw errorAt(host, call.node, say.misplacedBeforeLoad());
    const [callback] = call.node.arguments;
    if (callback && 'async' in callback && callback.async) throw errorAt(host, callback, say.asyncSetUp());
    callbacks.add(callback);
    return { call, statement: topStatementOf(call) };
  }

  function readMock(call: Call): SetUp {
    if (!isTopLevel(call) && !isStatementOf(callbacks, call)) {
      throw errorAt(host, call.node, say.misplacedUnload());
    }
    const [target] = call.node.arguments;
    const { from: specifier, names = [] } = sources.of(target, call.scope) ?? {};
    if (specifier === undefined) throw errorAt(host, target, say.notAnImport());
    const isDefault = names.join('.') === 'default';
    if (names.length > 0 && !isDefault) throw errorAt(host, target, say.partOfModule(specifier, names));
    return { call, statement: topStatementOf(call), unloads: { specifier, isDefault } };
  }

  return calls.flatMap(({ verb, call }) => {
    if (verb === 'beforeLoad') return readBeforeLoad(call);
    return verb === 'mock' && forbidsLoading(call.node) ? readMock(call) : [];
  });
}

function forbidsLoading({ arguments: [, options] }: t.CallExpression): boolean {
  const isLoadFalse = (each: t.Node): boolean =>
    each.type === 'ObjectProperty' &&
    keyName(each.key, each.computed) === 'load' &&
    each.value.type === 'BooleanLiteral' &&
    !each.value.value;
  return options?.type === 'ObjectExpression' && options.properties.some(isLoadFalse);
}

function isTopLevel(cursor: Cursor): boolean {
  if (cursor.scope.deferred || MAY_NOT_RUN.test(cursor.node.type)) return false;
  const isStatement = cursor.parent.node.type === 'Program';
  return isStatement ? PLAIN_STATEMENT.test(cursor.node.type) : isTopLevel(cursor.parent);
}

/** The module is kept from loading before the callback runs, so the call must not depend on a condition. */
function isStatementOf(callbacks: Set<t.Node>, { parent }: Cursor): boolean {
  return (
    callbacks.has(parent.node) || (ALWAYS_RUNS.test(parent.node.type) && isStatementOf(callbacks, parent))
  );
}
