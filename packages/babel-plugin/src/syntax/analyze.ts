import type { types as t } from '@babel/core';
import type { Cursor } from './cursor';
import { enterNode } from './declare';
import { childAt, importArgument, isEmpty, requireArgument, type Types } from './nodes';
import { Scope } from './scope';

/** What one walk over a module finds. */
export interface Analysis {
  program: t.Program;
  top: Scope;
  references: Cursor<t.Identifier>[];
  /** The names in JSX tags, where JSX is left uncompiled. */
  tags: Cursor<t.JSXIdentifier>[];
  /** Every `require(…)` and `import(…)`. */
  loads: Cursor[];
  /** The patterns and names that are given a value, other than an empty one to start with, and what gives it. */
  writes: [t.Node, Scope, Cursor][];
}

const TYPE_KEYS = new Set(['typeAnnotation', 'returnType', 'typeParameters', 'typeArguments', 'implements']);
const TYPE_DECLARATION = /^(?:TS|Declare|Opaque|Interface|TypeAlias)(?!.*(?:Expression|Assertion)$)/;
const codeKeys = new Map<string, string[]>([['ImportDeclaration', []]]);

/**
 * Finds every reference and what it refers to, once TypeScript and JSX are compiled away. Babel's own
 * bindings are stale by then, and a second Babel traversal would add a fifth to the compile time.
 */
export function analyze(types: Types, program: t.Program): Analysis {
  const { isReferenced } = types;
  const top = new Scope(undefined, true, false);
  const found: Analysis = { program, top, references: [], tags: [], loads: [], writes: [] };

  function visit(cursor: Cursor): void {
    const { node, parent } = cursor;
    if (node.type === 'Identifier') {
      const isReference = isReferenced(node, parent.node, parent.parent?.node);
      if (isReference) found.references.push(cursor as Cursor<t.Identifier>);
      return;
    }
    if (namesComponent(cursor)) found.tags.push(cursor as Cursor<t.JSXIdentifier>);
    if (requireArgument(node) ?? importArgument(node)) found.loads.push(cursor);
    const inner = enterNode(types, cursor);
    for (const pattern of writtenBy(node)) found.writes.push([pattern, inner, cursor]);
    for (const key of keysWithCode(types, node.type)) {
      // A computed key and the subject of a `switch` are evaluated outside the scope that their node opens.
      visitChildren(cursor, key, key === 'key' || key === 'discriminant' ? cursor.scope : inner);
    }
  }

  function visitChildren(parent: Cursor, key: string, scope: Scope): void {
    const child = childAt(parent.node, key);
    if (!child) return;
    if (!Array.isArray(child)) return visit({ node: child, parent, key, index: -1, scope });
    for (let index = 0; index < child.length; index++) {
      const node = child[index];
      if (node) visit({ node, parent, key, index, scope });
    }
  }

  // The program has no parent, and nothing climbs past a statement.
  visit({ node: program, parent: undefined as never, key: 'program', index: -1, scope: top });
  return found;
}

/** The keys under which a kind of node may hold code that runs. */
function keysWithCode(types: Types, type: string): string[] {
  let keys = codeKeys.get(type);
  if (!keys) {
    const all = TYPE_DECLARATION.test(type) ? [] : (types.VISITOR_KEYS[type] ?? []);
    codeKeys.set(type, (keys = all.filter((key) => !TYPE_KEYS.has(key))));
  }
  return keys;
}

function namesComponent({ node, key, parent }: Cursor): boolean {
  if (node.type !== 'JSXIdentifier') return false;
  return key === 'object' || (parent.node.type === 'JSXOpeningElement' && !/^[a-z]/.test(node.name));
}

const NOTHING: t.Node[] = [];

function writtenBy(node: t.Node): t.Node[] {
  switch (node.type) {
    case 'VariableDeclarator':
      return node.init && !isEmpty(node.init) ? [node.id] : NOTHING;
    case 'AssignmentExpression':
      return isEmpty(node.right) ? NOTHING : [node.left];
    case 'UpdateExpression':
      return [node.argument];
    default:
      return 'params' in node ? node.params : NOTHING;
  }
}
