import type { types as t } from '@babel/core';
import { declaredParameters, signatureOf } from '../source/signatures';
import { bare, once, unknown, type Declaration, type Shape } from './shape';
import { types } from './top-level';

/** Where an expression stands. */
export interface Context {
  /** The name that a function there would get. */
  name?: string;
  /** Whether the types of a function there are the last word on what it requires. */
  isTyped?: boolean;
  /** The type parameters of the class around it. */
  typeParameters?: string[];
}

/** Tells the shape of an expression. */
export type Describer = (node: t.Node | null | undefined, context?: Context) => Shape;

/** The shape of a function. One that is named like a class and uses `this` is a class in the style of ES5. */
export function describeFunction(node: t.Function, context: Context): Shape {
  const name = ('id' in node && node.id?.name) || context.name;
  const shape = bare('function', { name, ...parametersOf(node, context) });
  const mayBuild = /^Function/.test(node.type) && /^[A-Z]/.test(name ?? '');
  if (!mayBuild || !contains(node.body, ({ type }) => type === 'ThisExpression')) return shape;
  return { ...shape, kind: 'class', prototype: once(() => bare('object', { other: unknown })) };
}

/** What a function's parameters say of its calls. */
export function parametersOf(node: t.Function, context: Context): Pick<Shape, 'length' | 'declaration'> {
  const parameters = declaredParameters(node);
  const firstOptional = parameters.findIndex(({ type }) => /^(?:AssignmentPattern|RestElement)$/.test(type));
  const signature = signatureOf(node, context.isTyped ? (context.typeParameters ?? []) : undefined);
  const declaration: Declaration = { ...signature, max: takesAny(node) ? Infinity : parameters.length };
  return { length: firstOptional < 0 ? parameters.length : firstOptional, declaration: () => declaration };
}

/** An empty function such as `() => {}` may be there in place of one with any parameters. */
function takesAny({ params, body }: t.Function): boolean {
  if (params.length === 0 && body.type === 'BlockStatement' && body.body.length === 0) return true;
  return (
    params.at(-1)?.type === 'RestElement' ||
    contains(body, (each) => each.type === 'Identifier' && each.name === 'arguments')
  );
}

function contains(root: t.Node, fits: (node: t.Node) => boolean): boolean {
  let isFound = false;
  types.traverseFast(root, (node) => void (isFound ||= fits(node)));
  return isFound;
}
