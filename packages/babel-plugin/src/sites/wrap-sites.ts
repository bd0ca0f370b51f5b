import type { types as t } from '@babel/core';
import { replace, type Cursor } from '../syntax/cursor';
import type { Site } from './find-sites';

/** Passes each site through the shim: `send` becomes `_syringe(send, 0)`. Gives each call, with its cursor. */
export function wrapSites(sites: Site[], shim: string): [Cursor, t.CallExpression][] {
  return sites.map(({ cursor }, number) => {
    const call: t.CallExpression = {
      type: 'CallExpression',
      callee: { type: 'Identifier', name: shim },
      arguments: [cursor.node as t.Expression, { type: 'NumericLiteral', value: number }],
      loc: cursor.node.loc,
    };
    replace(cursor, call);
    return [cursor, call];
  });
}
