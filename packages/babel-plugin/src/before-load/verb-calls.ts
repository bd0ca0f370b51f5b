import type { types as t } from '@babel/core';
import type { Module } from '../modules/module';
import { pastSequence, type Cursor } from '../syntax/cursor';
import { isCall, isMember } from '../syntax/nodes';
import type { Sources } from './sources';

/** One call of an export of `syringe`. */
export interface VerbCall {
  verb: string;
  call: Cursor<t.CallExpression>;
}

/** Finds where a module calls Syringe's verbs, under whatever names it has imported them. */
export function findVerbCalls({ references, imports }: Module, sources: Sources): VerbCall[] {
  return references.flatMap((reference) => {
    const root = sources.of(reference.node, reference.scope);
    if (root?.from !== 'syringe') return [];
    const isLazy = imports.lazy.has(reference.scope.find(reference.node.name)!);
    const name = namingVerb(isLazy ? reference.parent : reference, sources);
    const verb = sources.of(name.node, name.scope)?.names.at(-1);
    const { key, parent } = pastSequence(name);
    const isCalled = key === 'callee' && isCall(parent.node);
    return verb !== undefined && isCalled ? { verb, call: parent as Cursor<t.CallExpression> } : [];
  });
}

/** Climbs from `syringe` to `syringe.mock`, and from `mock` nowhere. */
function namingVerb(cursor: Cursor, sources: Sources): Cursor {
  const last = sources.of(cursor.node, cursor.scope)?.names.at(-1) ?? 'default';
  const goesOn = last === 'default' && cursor.key === 'object' && isMember(cursor.parent.node);
  return goesOn ? namingVerb(cursor.parent, sources) : cursor;
}
