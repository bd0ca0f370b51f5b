import type { types as t } from '@babel/core';
import { INTEROP } from '../modules/helpers';
import { isCallable } from '../source/signatures';
import { calleeName, dottedName, isEmpty, keyName, literalText, requireArgument } from '../syntax/nodes';
import { describeClass, instanceOf } from './classes';
import { describeFunction, type Describer } from './functions';
import { bare, data, memberOf, once, unknown, type Shape } from './shape';
import { readTopLevel, types, valueOf } from './top-level';

/** What an expression's names stand for. */
export interface Names {
  /** Gives nothing for a global. */
  variable(name: string): Shape | undefined;
  module(specifier: string): Shape;
}

const IS_DATA = /Literal$|^(?:Array|Binary|Unary)Expression$|^TSEnumDeclaration$|^JSX/;
const BUILDS_DATA = /^(?:(?:Weak)?(?:Map|Set)|Date|RegExp|URL\w*|Promise|\w*Array|\w*Error)$/;
const GIVES_DATA =
  /^(?:Symbol(?:\.for)?|Number|String|Boolean|BigInt|parse(?:Int|Float)|Math\.\w+|Date\.now|(?:\w+\.)?createContext)$/;
const WRAPS_COMPONENT = /^(?:\w+\.)?(?:memo|forwardRef|lazy)$/;

/** Gives the function that tells the shape of an expression in one file. */
export function describer(names: Names): Describer {
  const describe: Describer = (given, context = {}) => {
    if (!given) return unknown();
    const node = valueOf(given);
    if (isCallable(node)) return describeFunction(node, context);
    // A variable that starts empty is there to get a value later.
    if (isEmpty(node)) return unknown();
    if (IS_DATA.test(node.type) || dottedName(node)?.startsWith('process.env.')) return data();
    switch (node.type) {
      case 'Identifier':
        return names.variable(node.name) ?? (/^\w*Error$/.test(node.name) ? bare('error class') : unknown());
      case 'MemberExpression':
        return inside(describe(node.object), keyName(node.property, node.computed));
      case 'ClassDeclaration':
      case 'ClassExpression':
        return describeClass(describe, node, context.name);
      case 'ObjectExpression':
        return describeObject(describe, node, context.isTyped === true);
      case 'TSModuleDeclaration':
        return describeNamespace(describe, node);
      case 'NewExpression':
        return describeNew(node);
      case 'CallExpression':
        return describeCall(node);
      case 'LogicalExpression':
        return eitherOf(node.left, node.right);
      case 'ConditionalExpression':
        return eitherOf(node.consequent, node.alternate);
      default:
        return unknown();
    }
  };

  function eitherOf(...nodes: t.Node[]): Shape {
    return nodes.every((each) => describe(each).kind === 'data') ? data() : unknown();
  }

  function describeNew({ callee }: t.NewExpression): Shape {
    const name = dottedName(callee) ?? '';
    if (name === 'Proxy') return unknown();
    return BUILDS_DATA.test(name) && !names.variable(name) ? data() : instanceOf(describe(callee));
  }

  function describeCall(node: t.CallExpression): Shape {
    const [callee, [first, ...rest]] = [calleeName(node), node.arguments];
    const specifier = literalText(requireArgument(node));
    if (specifier !== undefined) return names.module(specifier);
    if (INTEROP.test(callee) || /^Object\.(?:freeze|seal)$/.test(callee)) return describe(first);
    if (callee === 'Object.assign') return rest.map((each) => describe(each)).reduce(merged, describe(first));
    if (WRAPS_COMPONENT.test(callee)) return bare('function', { declaration: () => ({ isComponent: true }) });
    if (callee.endsWith('.bind')) return bare('function');
    return GIVES_DATA.test(callee) ? data() : unknown();
  }

  return describe;
}

/** The shape of one property, which is unknown if there is no word of it. */
export function inside(shape: Shape, key: string | undefined): Shape {
  return (key === undefined ? undefined : memberOf(shape, key)) ?? unknown();
}

/** A shape with the properties of another laid over its own. */
export function merged(shape: Shape, { kind, members, other }: Shape): Shape {
  return {
    ...shape,
    kind: shape.kind === 'data' && kind !== 'data' ? 'object' : shape.kind,
    members: new Map([...shape.members, ...members]),
    other: (shape.kind === 'data' ? undefined : shape.other) ?? other,
  };
}

/** A TypeScript namespace has what it exports. */
function describeNamespace(describe: Describer, { body }: t.TSModuleDeclaration): Shape {
  if (body?.type !== 'TSModuleBlock') return unknown();
  const exported = body.body.filter(({ type }) => type === 'ExportNamedDeclaration');
  const shape = bare('object');
  for (const [name, initial] of readTopLevel(types.program(exported)).variables) {
    const node = 'node' in initial && initial.names.length === 0 ? initial.node : undefined;
    shape.members.set(
      name,
      once(() => describe(node, { name })),
    );
  }
  return shape;
}

function describeObject(describe: Describer, { properties }: t.ObjectExpression, isTyped: boolean): Shape {
  // An empty object is there to be filled.
  let shape = bare('object', { other: properties.length === 0 ? unknown : undefined });
  let isData = properties.length > 0;
  for (const property of properties) {
    if (property.type === 'SpreadElement') {
      const spread = describe(property.argument);
      shape = merged(shape, spread);
      isData &&= spread.kind === 'data';
      continue;
    }
    const name = keyName(property.key, property.computed);
    const isAccessor = property.type === 'ObjectMethod' && property.kind !== 'method';
    const value = property.type === 'ObjectProperty' ? property.value : isAccessor ? undefined : property;
    // The plugin records the required parameters of a top-level object's own methods, and of none further in.
    const member = once(() => describe(value, { name, isTyped: isTyped && isCallable(value) }));
    if (name === undefined) shape.other = unknown;
    else shape.members.set(name, member);
    // Asking only for as long as it may be data spares the other files that a client's members come from.
    isData &&= member().kind === 'data';
  }
  return isData ? { ...data(), members: shape.members } : shape;
}
