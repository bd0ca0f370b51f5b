import type { types as t } from '@babel/core';
import type { Host } from '../host';
import type { Specifier } from '../source/specifiers';
import { importedNames, literalText } from '../syntax/nodes';

const hasText =
  (text: string | undefined) =>
  (each: Specifier): boolean =>
    literalText(each.node) === text;
const isImport = ({ statement }: Specifier): boolean => statement.type === 'ImportDeclaration';

/** The specifiers in the source that one in a compiler's output was made from. */
export function originsOf(
  specifier: Specifier,
  compiled: Specifier[],
  written: Specifier[],
  host: Host,
): Specifier[] {
  const { node, statement } = specifier;
  const line = (host.locate(node) ?? host.locate(statement))?.start.line ?? 0;
  const spansLine = ({ loc }: t.Node): boolean => loc!.start.line <= line && line <= loc!.end.line;
  const sameText = written.filter(hasText(literalText(node)));
  // The text differs where the compiler has resolved an alias.
  const candidates = sameText.length > 0 ? sameText : written;
  const found =
    candidates.find((each) => spansLine(each.node)) ??
    candidates.findLast((each) => spansLine(each.statement)) ??
    sameText[0];
  if (!found) return [];

  // swc makes one `require()` of all the imports of a module.
  const all = written.filter(hasText(literalText(found.node)));
  const others = all.filter((each) => !isImport(each) && each.statement.type !== 'ExportAllDeclaration');
  const isMerged = compiled.filter(hasText(literalText(node))).length <= others.length + 1;
  return isMerged && isImport(found) && !isImport(specifier) ? all.filter(isImport) : [found];
}

/** The names that some import statements take from their module. A namespace counts as `*`. */
export function namesImportedBy(specifiers: Specifier[]): string[] {
  return specifiers.flatMap(({ statement }) =>
    statement.type === 'ImportDeclaration'
      ? statement.specifiers.map((each) => importedNames(each)[0] ?? '*')
      : '*',
  );
}
