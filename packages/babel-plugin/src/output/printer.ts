import type * as Generator from '@babel/generator';
import { isExpression, VISITOR_KEYS, type Node, type Program } from '@babel/types';
import { childAt } from '../syntax/nodes';
import type { MappedText } from './mapped-text';
import { childrenOf, keepsShape, type Parsed, type ParsedTree } from './parsed-tree';
import { spell, type Pieces } from './spelling';

/** Stands for an old node in the generated text of a new one. The generator escapes it in a string. */
const HOLE = /\0(\d+)\0/;
const NEEDS_NO_PARENTHESES = /^(?:Identifier|\w+Literal|Super|Import|(?:Array|Call|Member|This)Expression)$/;

/**
 * Prints a tree that was changed after it was parsed. What is unchanged keeps its text, also where it has
 * moved, and the rest is printed anew. So a function that uses no import reads as the compiler wrote it.
 */
export class Printer {
  /** The start of the statement that is being printed, where a parenthesis would continue the one before. */
  private statementStart = -1;

  constructor(
    private readonly code: string,
    private readonly tree: ParsedTree,
    private readonly out: MappedText,
  ) {}

  /** Top-level statements may be added, dropped and reordered. Each takes the comments above it along. */
  printProgram(program: Program): void {
    const { code, tree, out } = this;
    const old = tree.get(program)!.children.slice(program.directives.length);
    const headerEnd = program.directives.at(-1)?.end ?? program.interpreter?.end ?? 0;
    const gapStarts = new Map(old.map(({ node }, index) => [node, old[index - 1]?.end ?? headerEnd]));
    let position = headerEnd;
    out.copy(0, headerEnd);
    for (const statement of program.body) {
      const gapStart = gapStarts.get(statement);
      // The empty statement ends one that relied on what came after it.
      if (gapStart !== position) out.add('\n;\n', position === 0 ? 0 : undefined);
      if (gapStart !== undefined) out.copy(gapStart, tree.get(statement)!.start);
      this.print(statement, false);
      position = gapStart === undefined ? -1 : tree.get(statement)!.end;
    }
    out.copy(old.at(-1)?.end ?? headerEnd, code.length);
  }

  /** `afterNew` says that a call here would take the arguments of a `new`. */
  private print(node: Node, afterNew: boolean): void {
    const parsed = this.tree.get(node);
    if (parsed && this.tree.isUntouched(parsed)) return this.out.copy(parsed.start, parsed.end);
    const children = childrenOf(node);
    if (parsed && keepsShape(parsed, children)) this.printAround(parsed, children, afterNew);
    else this.printAnew(node, (parsed ? undefined : spell(node)) ?? this.generate(node));
  }

  /** Copies an old node's own text, and prints its present children in the places of the old ones. */
  private printAround(
    { node, start, end, children: old }: Parsed,
    children: Node[],
    afterNew: boolean,
  ): void {
    if (node.type === 'ExpressionStatement') this.statementStart = start;
    const places = old.map((place, index) => ({ place, child: children[index] }));
    let position = start;
    for (const { place, child } of places.sort((a, b) => a.place.start - b.place.start)) {
      // The two names in `export { send }` have one text.
      if (place.start < position) continue;
      this.out.copy(position, place.start);
      const isHead =
        node.type === 'NewExpression' ? child === node.callee : afterNew && child === children[0];
      if (child === place.node) this.print(child, isHead);
      else this.printInPlace(child, isHead, place.start === this.statementStart);
      position = this.moveNextSign(child, place, end);
    }
    this.out.copy(position, end);
  }

  /** Prints a node where it did not stand before. */
  private printInPlace(node: Node, afterNew: boolean, startsStatement: boolean): void {
    const isSafe = !isExpression(node) || (NEEDS_NO_PARENTHESES.test(node.type) && !afterNew);
    if (!isSafe) this.out.add(startsStatement ? '0, (' : '(', node.loc?.start.index);
    this.print(node, false);
    if (!isSafe) this.out.add(')');
  }

  /** As Babel's generator does, maps the `(` or `.` after a node to the end of the node's `loc`. */
  private moveNextSign(node: Node, place: Parsed, limit: number): number {
    const target = node.loc?.end.index;
    if (target === undefined || target === place.end || node.loc?.start.index !== place.start) {
      return place.end;
    }
    const [sign = ''] = /^\s*[(.]/.exec(this.code.slice(place.end, limit)) ?? [];
    this.out.add(sign.slice(0, -1), target);
    this.out.add(sign.slice(-1), target);
    return place.end + sign.length;
  }

  private printAnew(node: Node, pieces: Pieces): void {
    // What follows maps to the node's place, until a part has one of its own.
    if (node.loc) this.out.pointAt(node.loc.start.index);
    for (const piece of pieces) {
      if (typeof piece === 'string') this.out.add(piece);
      // V8 takes parentheses around a function as a sign to compile it at once.
      else if (piece.type === 'FunctionExpression' && !piece.loc && piece !== pieces[0]) {
        this.print(piece, false);
      } else this.printInPlace(piece, node.type === 'NewExpression', false);
    }
  }

  private generate(node: Node): Pieces {
    const { default: generate } = require('@babel/generator') as typeof Generator;
    const holes: Node[] = [];
    const { code } = generate(this.withHoles(node, holes), { comments: false, concise: true });
    return code.split(HOLE).map((piece, index) => (index % 2 === 1 ? holes[Number(piece)] : piece));
  }

  private withHoles(node: Node, holes: Node[]): Node {
    const copy = { ...node } as unknown as Record<string, unknown>;
    const convert = (child: Node | null): Node | null => {
      if (!child || child.type === 'TemplateElement' || (child.type === 'Identifier' && !child.loc)) {
        return child;
      }
      if (!this.tree.get(child) || /^(?:Import|Export)\w*Specifier$/.test(child.type)) {
        return this.withHoles(child, holes);
      }
      return { type: 'Identifier', name: `\0${holes.push(child) - 1}\0` };
    };
    for (const key of VISITOR_KEYS[node.type]) {
      const child = childAt(node, key);
      if (child) copy[key] = Array.isArray(child) ? child.map(convert) : convert(child);
    }
    return copy as unknown as Node;
  }
}
