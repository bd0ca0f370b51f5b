import type { types as t } from '@babel/core';
import type { Signature, Signatures } from '../protocol';
import { dottedName, keyName, nameTable } from '../syntax/nodes';
import { topLevelValues } from './top-level-values';

/** A parameter of any kind of function. */
export type Param = t.Function['params'][number];

/** Whether a node is a function or a method with a body. */
export const isCallable = (node: t.Node | null | undefined): node is t.Function =>
  /^(?:(?:Arrow)?FunctionExpression|FunctionDeclaration|ObjectMethod|ClassMethod)$/.test(node?.type ?? '');

/** Reads the top-level functions, and the methods of top-level objects. It needs TypeScript's syntax. */
export function readSignatures(program: t.Program): Signatures {
  const table: Signatures = nameTable();
  for (const { local, node, isAnnotated } of topLevelValues(program)) {
    // A variable's own type may make optional what the function in it requires.
    const maybeVoid = isAnnotated ? undefined : [];
    if (isCallable(node)) noteSignature(table, local, node, maybeVoid);
    for (const member of node.type === 'ObjectExpression' ? node.properties : []) {
      if (member.type === 'SpreadElement') continue;
      const value = member.type === 'ObjectProperty' ? member.value : member;
      const name = keyName(member.key, member.computed);
      if (name !== undefined && isCallable(value)) noteSignature(table, `${local}.${name}`, value, maybeVoid);
    }
  }
  return table;
}

/** Adds a function's signature to a table, if it has one. */
export function noteSignature(
  table: Record<string, Signature>,
  name: string,
  fn: t.Function,
  maybeVoid?: string[],
): void {
  const signature = signatureOf(fn, maybeVoid);
  if (signature) table[name] = signature;
}

/**
 * A function's signature, if there is anything to say of it.
 * `maybeVoid` names the type parameters that callers may fix as `void`; without it, nothing is required.
 */
export function signatureOf(fn: t.Function, maybeVoid?: string[]): Signature | undefined {
  const parameters = declaredParameters(fn);
  const required = maybeVoid ? parameters.findLastIndex((each) => isRequired(each, maybeVoid)) + 1 : 0;
  const async = fn.async && !fn.generator;
  return required > 0 || async ? { required: required || undefined, async: async || undefined } : undefined;
}

/** The parameters that a caller passes. */
export function declaredParameters(fn: t.Function): Param[] {
  return fn.params
    .map((each) => (each.type === 'TSParameterProperty' ? each.parameter : each))
    .filter((each) => each.type !== 'Identifier' || each.name !== 'this');
}

/** Whether the syntax lets a caller leave a parameter out. */
export function isOptional(parameter: Param): boolean {
  const { type } = parameter;
  return (
    type === 'AssignmentPattern' || type === 'RestElement' || Boolean((parameter as t.Identifier).optional)
  );
}

function isRequired(parameter: Param, maybeVoid: string[]): boolean {
  const alternatives = typesOf(parameter);
  const omissible = (type: t.TSType): boolean =>
    type.type === 'TSVoidKeyword' || maybeVoid.includes(typeName(type) ?? '');
  return !isOptional(parameter) && alternatives.length > 0 && !alternatives.some(omissible);
}

/** The members of a parameter's union type, or the one type that it has. */
export function typesOf(parameter: t.Node): t.TSType[] {
  const annotation = 'typeAnnotation' in parameter ? parameter.typeAnnotation : undefined;
  if (annotation?.type !== 'TSTypeAnnotation') return [];
  const type = annotation.typeAnnotation;
  return type.type === 'TSUnionType' ? type.types : [type];
}

/** `Mailer` or `mail.Mailer`, for a type or a value that is nothing but names. */
export function typeName(node: t.Node): string | undefined {
  if (node.type === 'TSTypeReference') return typeName(node.typeName);
  return node.type === 'TSQualifiedName' ? `${typeName(node.left)}.${node.right.name}` : dottedName(node);
}
