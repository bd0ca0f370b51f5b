import type { types as t } from '@babel/core';
import type { Source } from '../protocol';
import type { Cursor } from '../syntax/cursor';
import { literalText } from '../syntax/nodes';
import { inside, type Sources } from './sources';
import type { VerbCall } from './verb-calls';

type Call = Cursor<t.CallExpression>;
type ReadTargets = (call: Call, sources: Sources) => (Source | undefined)[];

const READERS = new Map<string, ReadTargets>([
  ['mock', firstArgument],
  ['intercept', namedFunction],
  ['wasCalled', namedFunction],
  ['was_called', namedFunction],
  ['withDeps', firstOfEachPair],
]);

/** An import that a module hands to verbs as a target, and the calls that do. */
export interface Target {
  source: Source;
  calls: Call[];
}

/** The targets of a module, each once. */
export function findTargets(calls: VerbCall[], sources: Sources): Target[] {
  const targets = new Map<string, Target>();
  for (const { verb, call } of calls) {
    for (const source of READERS.get(verb)?.(call, sources) ?? []) {
      const key = JSON.stringify(source);
      if (source && !targets.has(key)) targets.set(key, { source, calls: [] });
      targets.get(key)?.calls.push(call);
    }
  }
  return [...targets.values()];
}

/** `mock(Mailer)` */
function firstArgument({ node, scope }: Call, sources: Sources): ReturnType<ReadTargets> {
  return [sources.of(node.arguments[0], scope)];
}

/** `intercept(send, …)` or `intercept(Mailer, 'send', …)` */
function namedFunction(call: Call, sources: Sources): ReturnType<ReadTargets> {
  const [target] = firstArgument(call, sources);
  return [inside(target, literalText(call.node.arguments[1])) ?? target];
}

/** `withDeps([[Mailer, fake]], …)` */
function firstOfEachPair({ node, scope }: Call, sources: Sources): ReturnType<ReadTargets> {
  return elementsOf(node.arguments[0]).map((pair) => sources.of(elementsOf(pair)[0], scope));
}

function elementsOf(node: t.Node | null | undefined): (t.Node | null)[] {
  return node?.type === 'ArrayExpression' ? node.elements : [];
}
