import type { types as t } from '@babel/core';
import type { Module } from '../modules/module';
import { pastSequence, type Cursor } from '../syntax/cursor';
import { isCall, isMember } from '../syntax/nodes';
import type { Sources } from './sources';

/** One mention of an export of `syringe`. */
export interface VerbUse {
  verb: string;
  /** The expression that names the verb. */
  name: Cursor;
  /** Absent where the verb is passed around, and not called. */
  call?: Cursor<t.CallExpression>;
}

/** Finds where a module uses Syringe's verbs, under whatever names it has imported them. */
export function findVerbUses({ references }: Module, sources: Sources): VerbUse[] {
  return references.flatMap((reference) => {
    const root = sources.of(reference.node, reference.scope);
    if (root?.from !== 'syringe') return [];
    const name = namingVerb(reference, sources);
    const verb = sources.of(name.node, name.scope)?.names.at(-1);
    if (verb === undefined) return [];
    const { key, parent } = pastSequence(name);
    const isCalled = key === 'callee' && isCall(parent.node);
    return { verb, name, call: isCalled ? (parent as Cursor<t.CallExpression>) : undefined };
  });
}

/** Climbs from `syringe` to `syringe.mock`, and from `mock` nowhere. */
function namingVerb(cursor: Cursor, sources: Sources): Cursor {
  const last = sources.of(cursor.node, cursor.scope)?.names.at(-1) ?? 'default';
  const goesOn = last === 'default' && cursor.key === 'object' && isMember(cursor.parent.node);
  return goesOn ? namingVerb(cursor.parent, sources) : cursor;
}
