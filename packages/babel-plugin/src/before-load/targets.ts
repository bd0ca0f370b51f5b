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

/** The imports that a module hands to verbs as targets, each once. */
export function findTargets(calls: VerbCall[], sources: Sources): Source[] {
  const found = calls.flatMap(({ verb, call }) => READERS.get(verb)?.(call, sources) ?? []);
  const targets = found.filter((each) => each !== undefined);
  return [...new Map(targets.map((each) => [JSON.stringify(each), each])).values()];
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
