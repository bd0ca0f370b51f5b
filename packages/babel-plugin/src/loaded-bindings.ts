import type { types as t } from '@babel/core';
import type { Binding } from './protocol';
import { pastCounters, type Block, type Spot, type Survey, type Variable } from './survey';
import { dottedName, importArgument, isMember, keyName, literalText, requireArgument } from './syntax';
import type { Types } from './syntax';

/** Where the results of a module's `require()` and `import()` calls go. */
export interface Loaded {
  /** The variables that receive a module or a part of one. */
  bindings: Map<Variable, Binding>;
  /** The expressions to wrap, where no variables take all of a result. */
  inline: [Spot, Binding][];
  /** The references through which compiled destructuring hands a value on. They are not uses. */
  unpacked: Set<Spot>;
}

const INTEROP = /^(?:_?interopRequire(?:Default|Wildcard)\d*|(?:\w+\.)?__import(?:Default|Star))$/;
const REST = /^_?objectWithoutProperties(?:Loose)?\d*$/;

/** Follows each `require()` and `import()` to the variables that hold its result. */
export function followLoads(types: Types, found: Survey, isMarked: (node: t.Node) => boolean): Loaded {
  const loaded: Loaded = { bindings: new Map(), inline: [], unpacked: new Set() };
  const { bindings } = loaded;
  /** How many of the writes to each variable give it what its binding says. */
  const agreeing = new Map<Variable, number>();

  /** Returns false if part of the value goes where it cannot be followed. */
  function bind(pattern: t.Node, block: Block, binding: Binding): boolean {
    if (pattern.type === 'AssignmentPattern') return bind(pattern.left, block, binding);
    if (pattern.type === 'RestElement') return bind(pattern.argument, block, binding);
    if (pattern.type === 'ObjectPattern') {
      return pattern.properties
        .map((property) => {
          if (property.type === 'RestElement') return bind(property, block, binding);
          const key = keyName(property.key, property.computed);
          return key !== undefined && bind(property.value, block, inside(binding, key));
        })
        .every(Boolean);
    }
    const variable = pattern.type === 'Identifier' ? block.find(pattern.name) : undefined;
    if (!variable) return false;
    const known = bindings.get(variable) ?? { ...binding };
    bindings.set(variable, known);
    known.marked ??= binding.marked;
    if (known.from === binding.from && known.names.join() === binding.names.join()) {
      agreeing.set(variable, (agreeing.get(variable) ?? 0) + 1);
    }
    return true;
  }

  /** Binds the variables that a value goes into. Returns whether they take all of it. */
  function follow(value: Spot, binding: Binding): boolean {
    const spot = pastCounters(value);
    const { node: parent } = spot.parent;
    if (spot.key === 'object' && isMember(parent)) {
      const key = keyName(parent.property, parent.computed);
      return key !== undefined && follow(spot.parent, inside(binding, key));
    }
    if (isCompiledDefault(spot) || REST.test(calleeOf(spot))) return follow(spot.parent, binding);
    if (parent.type === 'VariableDeclarator') return bind(parent.id, spot.block, binding);
    if (parent.type !== 'AssignmentExpression' || spot.key !== 'right') return isDiscarded(spot);
    if (!bind(parent.left, spot.block, binding)) return false;
    // In `(fs ??= require('fs')).open()`, the use is the assignment, which does not always load.
    if (!follow(spot.parent, binding)) loaded.inline.push([spot.parent, binding]);
    return true;
  }

  for (const load of found.loads) {
    const required = requireArgument(load.node);
    const specifier = required ?? importArgument(load.node)!;
    const interop = required && INTEROP.test(calleeOf(load));
    const spot = interop ? load.parent : load;
    let statement = load;
    while (statement.index < 0 || !types.isStatement(statement.node)) statement = statement.parent;
    const binding: Binding = {
      kind: interop ? 'import' : required ? 'require' : 'promise',
      from: literalText(specifier),
      names: [],
      marked: isMarked(specifier) || isMarked(statement.node) || undefined,
    };

    const promise = required ? compiledImport(spot) : spot;
    // `yield` is what the async-to-generator transform makes of `await`.
    const awaited = promise && /^(?:Await|Yield)Expression$/.test(promise.parent.node.type);
    const followed = promise
      ? awaited && follow(promise.parent, { ...binding, kind: 'import' })
      : follow(spot, binding);
    if (!followed) loaded.inline.push([spot, binding]);
  }
  if (bindings.size === 0) return loaded;

  // For old targets, `const { send } = require(…)` has become `var _require = require(…), send = _require.send`.
  for (const spot of found.references) {
    const variable = spot.block.find(spot.node.name);
    const binding = variable?.generated && bindings.get(variable);
    if (binding && follow(spot, binding)) loaded.unpacked.add(spot);
  }

  // A variable that is also given other values can be mocked by value, but it is no one module's export.
  for (const [pattern, block] of found.writes) {
    for (const name in types.getBindingIdentifiers(pattern)) {
      const variable = block.find(name);
      if (!variable || !bindings.has(variable)) continue;
      const left = agreeing.get(variable)!;
      agreeing.set(variable, left - 1);
      if (left === 0) bindings.get(variable)!.from = undefined;
    }
  }
  return loaded;
}

function inside(binding: Binding, key: string): Binding {
  return { ...binding, names: [...binding.names, key] };
}

function isDiscarded({ parent }: Spot): boolean {
  const holder = parent.node.type === 'SequenceExpression' ? parent.parent : parent;
  return holder.node.type === 'ExpressionStatement';
}

/** The last part of `_send === void 0 ? fallback : _send`. */
function isCompiledDefault({ key, node, parent }: Spot): boolean {
  return (
    key === 'alternate' &&
    node.type === 'Identifier' &&
    !node.loc &&
    parent.node.type === 'ConditionalExpression'
  );
}

/** The name of the function whose first argument is at the spot. */
function calleeOf({ key, index, parent }: Spot): string {
  return key === 'arguments' && index === 0 ? calleeName(parent.node) : '';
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
