import type { types as t } from '@babel/core';
import { childAt, isCall, isMember, keyName, type Types } from '../syntax/nodes';

/**
 * The names that a class may give its instances beside those on its prototype, declared or assigned to `this`.
 * There is no list if the source leaves room for others.
 */
export function readMembers(
  types: Types,
  local: string,
  node: t.Class,
  program: t.Program,
): string[] | undefined {
  if (mergesWithInterface(local, program)) return undefined;
  const names = [...node.body.body.flatMap(declaredBy), ...assignedIn(types, node.body, false)];
  return names.includes(undefined) ? undefined : [...new Set(names as string[])];
}

/** `undefined` stands for names that cannot be read. */
type Names = (string | undefined)[];

function mergesWithInterface(local: string, { body }: t.Program): boolean {
  return body.some((statement) => {
    const node = 'declaration' in statement ? statement.declaration : statement;
    return node?.type === 'TSInterfaceDeclaration' && node.id.name === local;
  });
}

function declaredBy(member: t.ClassBody['body'][number]): Names {
  if (member.type === 'TSIndexSignature') return [undefined];
  if (member.type === 'ClassMethod') return parameterProperties(member);
  if (!('key' in member) || member.static || member.key.type === 'PrivateName') return [];
  return [keyName(member.key, 'computed' in member && member.computed)];
}

function parameterProperties({ params }: t.ClassMethod): Names {
  return params
    .flatMap((each) => (each.type === 'TSParameterProperty' ? [each.parameter] : []))
    .map((each) => keyName(each.type === 'AssignmentPattern' ? each.left : each));
}

function assignedIn(types: Types, node: t.Node, inConstructor: boolean): Names {
  if (handsOutThis(node) || (inConstructor && returnsAnother(node))) return [undefined];
  const target = node.type === 'AssignmentExpression' ? node.left : undefined;
  const own =
    target && isMember(target) && isThis(target.object) && target.property.type !== 'PrivateName'
      ? [keyName(target.property, target.computed)]
      : [];
  const inside = types.isFunction(node) ? 'kind' in node && node.kind === 'constructor' : inConstructor;
  const children = (types.VISITOR_KEYS[node.type] ?? []).flatMap((key) => childAt(node, key) ?? []);
  return [...own, ...children.flatMap((child) => (child ? assignedIn(types, child, inside) : []))];
}

/** `Object.assign(this, parts)`, or `const self = this`. */
function handsOutThis(node: t.Node): boolean {
  if (node.type === 'VariableDeclarator') return node.id.type === 'Identifier' && isThis(node.init);
  if (!isCall(node)) return false;
  const binds = isMember(node.callee) && keyName(node.callee.property, node.callee.computed) === 'bind';
  return !binds && node.arguments.some(isThis);
}

function returnsAnother(node: t.Node): boolean {
  return node.type === 'ReturnStatement' && Boolean(node.argument);
}

function isThis(node: t.Node | null | undefined): boolean {
  return node?.type === 'TSAsExpression' ? isThis(node.expression) : node?.type === 'ThisExpression';
}
