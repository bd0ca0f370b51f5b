import type { BabelFile, types as t } from '@babel/core';

/** A `// @inject` comment. */
export interface Marker {
  comment: t.Comment;
  /** The `name=value` pairs after the word. */
  settings: string[];
}

const MARKER = /^[\s*/]*@inject(?![^\s*])(.*)$/m;
const BLANK = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const NO_CODE = /^(?:\s|\/\*.*?\*\/)*$/;

/** The markers in a file. */
export function readMarkers(file: BabelFile): Marker[] {
  return (file.ast.comments ?? []).flatMap((comment) => {
    const rest = comment.value.includes('@inject') ? MARKER.exec(comment.value)?.[1] : undefined;
    if (rest === undefined || !comment.loc) return [];
    const settings =
      rest
        .replace(/\s--.*|[\s*]+$/, '')
        .replace(/\s*=\s*/g, '=')
        .match(/\S+/g) ?? [];
    // Prose that starts with the word is no marker, but a misspelt setting is one, so that it is refused.
    return settings.length === 0 || /=|^resolveWith/i.test(settings[0]!) ? [{ comment, settings }] : [];
  });
}

/**
 * The statement that a marker is above, after or inside. It goes by position, because Babel attaches a
 * comment to the statements on both sides of it.
 */
export function markedStatement({ comment }: Marker, statements: t.Node[], code: string): t.Node | undefined {
  const { start, end, loc } = comment as Required<t.Comment>;
  BLANK.lastIndex = start;
  BLANK.test(code);
  const next = statements.find((statement) => statement.start === BLANK.lastIndex);
  const startsLine = NO_CODE.test(code.slice(start - loc.start.column, start));
  if (next && (startsLine || next.loc?.start.line === loc.end.line)) return next;
  const follows = (statement: t.Node): boolean =>
    statement.end! <= start &&
    statement.loc?.end.line === loc.start.line &&
    NO_CODE.test(code.slice(statement.end!, start));
  return statements.findLast((each) => follows(each) || (each.start! < start && end <= each.end!));
}
