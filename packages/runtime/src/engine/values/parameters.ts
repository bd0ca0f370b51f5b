import type { Function as FunctionNode, Node } from 'acorn';
import { isFn, type Fn } from './basics';
import { obtain } from './obtain';
import { sourceOf } from './read';

/** An empty function such as `() => {}` may replace one with any parameters, as for a logger's disabled level. */
const PLACEHOLDER = /^[\w$\s]*\(\)\s*(?:=>\s*)?\{\s*\}$/;

/** A parameter list of plain names, which needs no parser. */
const PLAIN_LIST = /^(?!class\b)[\w$\s*]*\(([\w$\s,.]*)\)\s*(?:=>|\{)/;

const maximums = new WeakMap<Fn, number>();

/** The most arguments that a function's text says it takes, or `Infinity` where that cannot be known. */
export function maxArguments(fn: Fn): number {
  return obtain(maximums, fn, () => maximumOf(fn));
}

function maximumOf(fn: Fn): number {
  const source = sourceOf(fn);
  if (/\barguments\b|\[native code\]/.test(source) || PLACEHOLDER.test(source)) return Infinity;
  const names = PLAIN_LIST.exec(source)?.[1];
  if (names !== undefined) return names.includes('...') ? Infinity : (names.match(/[\w$]+/g)?.length ?? 0);
  let node = parse(`(${source})`) ?? parse(`({${source}})`)?.properties?.[0]?.value;
  if (node?.type === 'ClassExpression') {
    node = node.body?.body?.find((member) => member.kind === 'constructor')?.value;
    const base: unknown = Object.getPrototypeOf(fn);
    if (!node) return isFn(base) && Object.hasOwn(base, 'prototype') ? maximumOf(base) : 0;
  }
  const parameters = node?.params;
  return !parameters || parameters.some(({ type }) => type === 'RestElement') ? Infinity : parameters.length;
}

/** The few parts of a function, class or object literal that lead to a parameter list. */
interface Parsed extends Node, Partial<Pick<FunctionNode, 'params'>> {
  properties?: { value?: Parsed }[];
  body?: { body?: { kind?: string; value?: Parsed }[] };
}

function parse(source: string): Parsed | undefined {
  const acorn: typeof import('acorn') = require('acorn');
  try {
    return acorn.parseExpressionAt(source, 0, {
      ecmaVersion: 'latest',
      allowImportExportEverywhere: true,
      allowSuperOutsideMethod: true,
      checkPrivateFields: false,
    }) as Parsed;
  } catch {
    return undefined;
  }
}
