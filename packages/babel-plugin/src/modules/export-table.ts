import type { types as t } from '@babel/core';
import type { Source } from '../protocol';
import { calleeName, isMember, keyName, literalText, nameTable, requireArgument } from '../syntax/nodes';
import { GENERATED_DEFAULT, INTEROP } from './helpers';

/** A module's exports, while they are being read. */
export class ExportTable {
  /** Each export: the local name behind it, or the import that it passes on. */
  readonly entries = nameTable<string | Source>();
  /** The specifiers of `export * from`. */
  readonly stars: string[] = [];

  constructor(
    /** Gives the import that a top-level name holds, if it holds one. */
    private readonly importOf: (local: string) => Source | undefined,
    /** Whether a top-level function gives an import when it is called. */
    private readonly isLazy: (local: string) => boolean = () => false,
  ) {}

  /** Records that a value is exported, if it is a variable. */
  addVariable(name: string, value: t.Node): void {
    if (value.type === 'Identifier') this.entries[name] = this.sourceOf(value) ?? value.name;
  }

  /** Records an export in a compiler's output, where an import is a property of its module. */
  addValue(name: string, value: t.Node): void {
    const isNamed =
      value.type === 'Identifier' && !(name === 'default' && GENERATED_DEFAULT.test(value.name));
    this.entries[name] = this.sourceOf(value) ?? (isNamed ? value.name : name);
  }

  /** Records that all of a value is exported, if it is a module. Returns whether it is. */
  addStar(value: t.Node): boolean {
    const source = this.sourceOf(value);
    if (source?.from === undefined || source.names.length > 0) return false;
    this.stars.push(source.from);
    return true;
  }

  /** The import that an expression at the top level stands for, if any. */
  sourceOf(node: t.Node | undefined): Source | undefined {
    if (!node) return undefined;
    if (node.type === 'Identifier') {
      const source = this.importOf(node.name);
      return source && { from: source.from, names: source.names };
    }
    if (isMember(node)) {
      const [source, name] = [this.sourceOf(node.object), keyName(node.property, node.computed)];
      return source && name !== undefined ? { ...source, names: [...source.names, name] } : undefined;
    }
    if (this.isLazy(calleeName(node))) return this.sourceOf((node as t.CallExpression).callee);
    if (INTEROP.test(calleeName(node))) return this.sourceOf((node as t.CallExpression).arguments[0]);
    const from = literalText(requireArgument(node));
    return from === undefined ? undefined : { from, names: [] };
  }
}
