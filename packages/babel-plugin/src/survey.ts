import type { types as t } from '@babel/core';
import { importArgument, requireArgument, type Types } from './syntax';

/** A declared name. */
export interface Variable {
  name: string;
  /** Whether a plugin made it up. */
  generated: boolean;
}

/** The names declared in one block or function. */
export class Block {
  private variables?: Map<string, Variable>;

  constructor(
    readonly parent: Block | undefined,
    /** Whether `var` declarations stop here. */
    readonly holdsVars: boolean,
    /** Whether the code here runs later than the module's top level. */
    readonly deferred: boolean,
  ) {}

  declare({ name, loc }: t.Identifier): void {
    (this.variables ??= new Map()).set(name, { name, generated: !loc });
  }

  find(name: string): Variable | undefined {
    return this.variables?.get(name) ?? this.parent?.find(name);
  }
}

/** A node and the way back up from it. */
export interface Spot<Node extends t.Node = t.Node> {
  node: Node;
  parent: Spot;
  key: string;
  /** Its position, where the parent holds a list under `key`. */
  index: number;
  block: Block;
}

/** The spot that takes a value. Coverage puts a counter in front of an initialiser, as `(count++, value)`. */
export function pastCounters(spot: Spot): Spot {
  const { node } = spot.parent;
  return node.type === 'SequenceExpression' && spot.index === node.expressions.length - 1
    ? pastCounters(spot.parent)
    : spot;
}

/** What one walk over a module finds. */
export interface Survey {
  top: Block;
  references: Spot<t.Identifier>[];
  /** Every `require(…)` and `import(…)`. */
  loads: Spot[];
  /** The patterns and names that are given a value, other than an empty one to start with. */
  writes: [t.Node, Block][];
}

const TYPE_KEYS = new Set(['typeAnnotation', 'returnType', 'typeParameters', 'typeArguments', 'implements']);
const TYPE_DECLARATION = /^(?:TS|Declare|Opaque|Interface|TypeAlias)(?!.*(?:Expression|Assertion)$)/;
const childKeys = new Map<string, string[]>();

/** The keys under which a kind of node may hold code that runs. */
function keysOf(types: Types, type: string): string[] {
  let keys = childKeys.get(type);
  if (!keys) {
    const all = TYPE_DECLARATION.test(type) ? [] : (types.VISITOR_KEYS[type] ?? []);
    childKeys.set(type, (keys = all.filter((key) => !TYPE_KEYS.has(key))));
  }
  return keys;
}

function isEmpty(node: t.Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  return node.type === 'NullLiteral' || (node.type === 'Identifier' && node.name === 'undefined');
}

/**
 * Finds every reference and what it refers to, once other plugins have compiled TypeScript and JSX away.
 * Babel's own bindings are stale by then, and a second Babel traversal would add a fifth to the compile
 * time. This walk builds no paths and runs no visitors.
 */
export function survey(types: Types, program: t.Program): Survey {
  const { isReferenced } = types;
  const top = new Block(undefined, true, false);
  const found: Survey = { top, references: [], loads: [], writes: [] };

  function declare(block: Block, pattern: t.Node | null | undefined): void {
    if (pattern?.type === 'Identifier') block.declare(pattern);
    else if (pattern) for (const id of Object.values(types.getBindingIdentifiers(pattern))) block.declare(id);
  }

  /** Declares what the node declares, and gives the block that its children are in. */
  function enter({ node, parent, block }: Spot): Block {
    switch (node.type) {
      case 'VariableDeclaration': {
        let owner = block;
        while (node.kind === 'var' && !owner.holdsVars) owner = owner.parent!;
        for (const { id } of node.declarations) declare(owner, id);
        return block;
      }
      case 'VariableDeclarator':
        if (node.init && !isEmpty(node.init)) found.writes.push([node.id, block]);
        return block;
      case 'AssignmentExpression':
        if (!isEmpty(node.right)) found.writes.push([node.left, block]);
        return block;
      case 'UpdateExpression':
        found.writes.push([node.argument, block]);
        return block;
      case 'ClassDeclaration':
        declare(block, node.id);
        return block;
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'ObjectMethod':
      case 'ClassMethod':
      case 'ClassPrivateMethod': {
        const inner = new Block(block, true, true);
        if ('id' in node) declare(node.type === 'FunctionDeclaration' ? block : inner, node.id);
        for (const parameter of node.params) {
          declare(inner, parameter);
          found.writes.push([parameter, inner]);
        }
        return inner;
      }
      case 'ClassProperty':
      case 'ClassPrivateProperty':
      case 'ClassAccessorProperty':
        return node.static ? block : new Block(block, true, true);
      case 'ClassExpression':
      case 'CatchClause': {
        const inner = new Block(block, false, block.deferred);
        declare(inner, node.type === 'CatchClause' ? node.param : node.id);
        return inner;
      }
      case 'BlockStatement':
      case 'StaticBlock':
      case 'SwitchStatement':
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
        return new Block(block, node.type === 'StaticBlock' || 'params' in parent.node, block.deferred);
      default:
        return block;
    }
  }

  function visit(spot: Spot): void {
    const { node, parent } = spot;
    const { type } = node;
    if (type === 'Identifier') {
      if (isReferenced(node, parent.node, parent.parent?.node)) {
        found.references.push(spot as Spot<t.Identifier>);
      }
      return;
    }
    if (type === 'ImportDeclaration') return declare(top, node);
    const mayLoad = type === 'CallExpression' || type === 'ImportExpression';
    if (mayLoad && (requireArgument(node) ?? importArgument(node))) found.loads.push(spot);

    const inner = enter(spot);
    for (const key of keysOf(types, type)) {
      const child = (node as unknown as Record<string, t.Node | (t.Node | null)[] | null>)[key];
      if (!child) continue;
      // A computed key and the subject of a `switch` are evaluated outside the block that their node opens.
      const block = key === 'key' || key === 'discriminant' ? spot.block : inner;
      if (!Array.isArray(child)) visit({ node: child, parent: spot, key, index: -1, block });
      else {
        for (let index = 0; index < child.length; index++) {
          const item = child[index];
          if (item) visit({ node: item, parent: spot, key, index, block });
        }
      }
    }
  }

  // The program has no parent, and nothing climbs past a statement.
  visit({ node: program, parent: undefined as never, key: 'program', index: -1, block: top });
  return found;
}
