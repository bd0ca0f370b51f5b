import type * as Babel from '@babel/core';
import type { types as t } from '@babel/core';

/** Babel's node builders. They come from the user's own Babel, through the plugin API. */
export type Types = typeof Babel.types;

/** The text of a string literal, or of a template without substitutions. */
export function literalText(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0].value.cooked ?? undefined;
}

/** The name of a property, where the source spells it out. */
export function keyName(key: t.Node, computed?: boolean | null): string | undefined {
  return key.type === 'Identifier' && !computed ? key.name : literalText(key);
}

/** The name in an import or export specifier. */
export function specifierName(node: t.Identifier | t.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

/** The names that lead from a module's namespace to what a specifier imports. */
export function importedNames(specifier: t.ImportDeclaration['specifiers'][number]): string[] {
  if (specifier.type === 'ImportNamespaceSpecifier') return [];
  return [specifier.type === 'ImportSpecifier' ? specifierName(specifier.imported) : 'default'];
}

/** `a.b` or `a?.b`. */
export function isMember(node: t.Node): node is t.MemberExpression | t.OptionalMemberExpression {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
}

/** `a()` or `a?.()`. */
export function isCall(node: t.Node): node is t.CallExpression | t.OptionalCallExpression {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression';
}

/** `a.b.c` as text, where it is nothing but names. */
export function dottedName(node: t.Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (!isMember(node)) return undefined;
  const object = dottedName(node.object);
  const key = keyName(node.property, node.computed);
  return object === undefined || key === undefined ? undefined : `${object}.${key}`;
}

/** The argument of `require(…)`. */
export function requireArgument(node: t.Node): t.Node | undefined {
  const matches =
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require';
  return matches && node.arguments.length === 1 ? node.arguments[0] : undefined;
}

/** The specifier of `import(…)`, which Babel 7 and 8 represent differently. */
export function importArgument(node: t.Node): t.Node | undefined {
  if (node.type === 'ImportExpression') return node.source;
  return node.type === 'CallExpression' && node.callee.type === 'Import' ? node.arguments[0] : undefined;
}

/** A table for users' names, in which `__proto__` and `constructor` are names like any other. */
export function nameTable<T>(): Record<string, T> {
  return Object.create(null) as Record<string, T>;
}

/** The name of the function that a node calls, where it is nothing but names. */
export function calleeName(node: t.Node): string {
  return (node.type === 'CallExpression' && dottedName(lastOf(node.callee))) || '';
}

/** The `send` of `(0, send)`, which is how compilers call an import without a receiver. */
export function lastOf(node: t.Node): t.Node {
  return node.type === 'SequenceExpression' ? node.expressions.at(-1)! : node;
}

/** `undefined`, `void 0` or `null`: what a variable holds before it gets its value. */
export function isEmpty(node: t.Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  return node.type === 'NullLiteral' || (node.type === 'Identifier' && node.name === 'undefined');
}

/** What a node holds under one of its keys. */
export function childAt(node: t.Node, key: string): t.Node | (t.Node | null)[] | null | undefined {
  return (node as unknown as Record<string, t.Node | (t.Node | null)[] | null>)[key];
}

/** Whether a program has an `import` or an `export` statement. */
export function isEsModule({ body }: t.Program): boolean {
  return body.some(({ type }) => /^(?:Import|Export)\w*Declaration$/.test(type));
}
