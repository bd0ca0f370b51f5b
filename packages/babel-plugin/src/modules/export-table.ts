import type { types as t } from '@babel/core';
import type { Source } from '../protocol';
import { nameTable } from '../syntax/nodes';

/** A module's exports, while they are being read. */
export class ExportTable {
  /** Each export: the local name behind it, or the import that it passes on. */
  readonly entries = nameTable<string | Source>();
  /** The specifiers of `export * from`. */
  readonly stars: string[] = [];

  constructor(
    /** Gives the import that a top-level name holds, if it holds one. */
    readonly importOf: (local: string) => Source | undefined,
  ) {}

  /** Records that a value is exported, if it is a variable. */
  addVariable(name: string, value: t.Node): void {
    if (value.type !== 'Identifier') return;
    const source = this.importOf(value.name);
    this.entries[name] = source ? { from: source.from, names: source.names } : value.name;
  }
}
