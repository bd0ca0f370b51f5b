import { VISITOR_KEYS, type Node } from '@babel/types';
import { childAt } from '../syntax/nodes';

/** A node as the parser left it. */
export interface Parsed {
  node: Node;
  start: number;
  end: number;
  children: Parsed[];
  text: unknown;
  loc: Node['loc'];
  /** Known once it has been asked. */
  isUntouched: boolean | undefined;
}

/** Remembers a tree as it was parsed, to tell later which parts have changed. */
export class ParsedTree {
  private readonly nodes = new Map<Node, Parsed>();

  constructor(root: Node) {
    this.remember(root);
  }

  /** What a node was, unless it is new. */
  get(node: Node): Parsed | undefined {
    return this.nodes.get(node);
  }

  /** Whether nothing in or under a node has changed. */
  isUntouched(parsed: Parsed): boolean {
    if (parsed.isUntouched !== undefined) return parsed.isUntouched;
    const children = childrenOf(parsed.node);
    let verdict = keepsShape(parsed, children);
    for (let index = 0; verdict && index < children.length; index++) {
      const old = parsed.children[index];
      verdict = old.node === children[index] && old.loc === old.node.loc && this.isUntouched(old);
    }
    return (parsed.isUntouched = verdict);
  }

  private remember(node: Node): Parsed {
    const children = childrenOf(node).map((child) => this.remember(child));
    const { start, end, loc } = node;
    const parsed = {
      node,
      start: start!,
      end: end!,
      children,
      text: textOf(node),
      loc,
      isUntouched: undefined,
    };
    this.nodes.set(node, parsed);
    return parsed;
  }
}

/** Whether a node's own text still fits around its children. */
export function keepsShape(parsed: Parsed, children: Node[]): boolean {
  return children.length === parsed.children.length && textOf(parsed.node) === parsed.text;
}

/** A node's children. The key of `{ send }` is left out, since it has no text of its own. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of VISITOR_KEYS[node.type]) {
    const child = childAt(node, key);
    if (!child || (key === 'key' && 'shorthand' in node && node.shorthand)) continue;
    if (!Array.isArray(child)) children.push(child);
    else for (const item of child) if (item) children.push(item);
  }
  return children;
}

/** The one field of a node that may be changed in place. To change any other, replace the node. */
function textOf(node: Node): unknown {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'StringLiteral' ? node.value : node.type;
}
