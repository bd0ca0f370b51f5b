import type { types as t } from '@babel/core';
import { assign, call, member, name, number } from '../syntax/build';
import { replace, type Cursor } from '../syntax/cursor';
import type { Site } from './find-sites';
import { shownName } from './shown-names';

/** A site that passes through the shim. */
export interface Wrapped {
  cursor: Cursor;
  call: t.CallExpression;
  /** What stands at the cursor now: the call, or an assignment of it to its `shownName`. */
  outer: t.Expression;
}

/** Passes each site through the shim: `send` becomes `_syringe(send, 0)`. */
export function wrapSites(sites: Site[], shim: string): Wrapped[] {
  return sites.map(({ cursor }, index) => {
    const { loc } = cursor.node;
    const shown = shownName(cursor);
    const shimmed = { ...call(name(shim), [cursor.node as t.Expression, number(index)]), loc };
    const outer = shown === undefined ? shimmed : { ...assign(member(name(shim), shown), shimmed), loc };
    replace(cursor, outer);
    return { cursor, call: shimmed, outer };
  });
}
