import type { types as t } from '@babel/core';
import type { Binding } from './protocol';
import type { Block, Spot, Variable } from './survey';
import { dottedName, importArgument, isMember, keyName, literalText, requireArgument } from './syntax';

/** Where the result of one `require()` or `import()` goes. */
export interface Load {
  /** The variables that receive the module or a part of it. */
  variables: [Variable, Binding][];
  /** The expression to wrap, where no variables take all of the result. */
  inline?: [Spot, Binding];
}

const INTEROP = /^_?interopRequire(?:Default|Wildcard)\d*$/;

/** Follows a `require()` or `import()` to the variables that hold its result. */
export function followLoad(load: Spot): Load {
  const required = requireArgument(load.node);
  const from = literalText(required ?? importArgument(load.node));
  const result: Load = { variables: [] };
  let spot = load;
  let kind: Binding['kind'] = required ? 'require' : 'promise';

  /** Returns false if part of the value goes where it cannot be followed. */
  function bind(pattern: t.Node, block: Block, names: string[]): boolean {
    if (pattern.type === 'AssignmentPattern') return bind(pattern.left, block, names);
    if (pattern.type === 'RestElement') return bind(pattern.argument, block, names);
    if (pattern.type === 'ObjectPattern') {
      return pattern.properties
        .map((property) => {
          if (property.type === 'RestElement') return bind(property, block, names);
          const key = keyName(property.key, property.computed);
          return key !== undefined && bind(property.value, block, [...names, key]);
        })
        .every(Boolean);
    }
    const variable = pattern.type === 'Identifier' ? block.find(pattern.name) : undefined;
    if (variable) result.variables.push([variable, { kind, from, names }]);
    return variable !== undefined;
  }

  if (required && spot.key === 'arguments' && INTEROP.test(calleeName(spot.parent.node))) {
    spot = spot.parent;
    kind = 'import';
  }
  const inline: [Spot, Binding] = [spot, { kind, from, names: [] }];

  const promise = required ? compiledImport(spot) : spot;
  if (promise) {
    // `yield` is what the async-to-generator transform makes of `await`.
    if (!/^(?:Await|Yield)Expression$/.test(promise.parent.node.type)) return { variables: [], inline };
    spot = promise.parent;
    kind = 'import';
  }

  const names: string[] = [];
  while (spot.key === 'object' && isMember(spot.parent.node)) {
    const key = keyName(spot.parent.node.property, spot.parent.node.computed);
    if (key === undefined) break;
    names.push(key);
    spot = spot.parent;
  }

  const { node: parent } = spot.parent;
  let followed = parent.type === 'ExpressionStatement';
  if (parent.type === 'VariableDeclarator' && spot.key === 'init') {
    followed = bind(parent.id, spot.block, names);
  } else if (parent.type === 'AssignmentExpression' && spot.key === 'right') {
    followed = bind(parent.left, spot.block, names) && spot.parent.parent.node.type === 'ExpressionStatement';
  }
  return followed ? result : { ...result, inline };
}

function calleeName(node: t.Node): string {
  return (node.type === 'CallExpression' && dottedName(node.callee)) || '';
}

/** Babel's CommonJS output spells `import(x)` as `Promise.resolve().then(() => interop(require(x)))`. */
function compiledImport(spot: Spot): Spot | undefined {
  const callback = spot.parent.node.type === 'ReturnStatement' ? spot.parent.parent.parent : spot.parent;
  if (callback?.key !== 'arguments' || !('params' in callback.node)) return undefined;
  const call = callback.parent.node;
  const isThen = call.type === 'CallExpression' && isMember(call.callee);
  return isThen && calleeName((call.callee as t.MemberExpression).object) === 'Promise.resolve'
    ? callback.parent
    : undefined;
}
