import type { types as t } from '@babel/core';
import type { SourceFile } from '../host';

/** A `// @inject` comment. */
export interface Marker {
  comment: t.Comment;
  /** The `name=value` pairs after the word. */
  settings: string[];
}

const MARKER = /^[\s*/]*@inject(?![^\s*])(.*)$/m;
const NO_CODE = /^(?:\s|\/\*.*?\*\/)*$/;

/** The markers in a file. */
export function readMarkers({ comments }: SourceFile): Marker[] {
  return comments.flatMap((comment) => {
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
 * The statement that a marker is above, after or inside. Babel attaches a comment to the statements on both
 * sides of it, so lines decide between them.
 */
export function markedStatement({ comment }: Marker, statements: t.Node[], code: string): t.Node | undefined {
  const { start, end, loc } = comment as Required<t.Comment>;
  const next = statements.find(({ leadingComments }) =>
    leadingComments?.some((each) => each.start === start),
  );
  if (next?.loc?.start.line === loc.end.line) return next;
  const previous = statements.find(
    (each) =>
      each.end! <= start &&
      each.loc?.end.line === loc.start.line &&
      NO_CODE.test(code.slice(each.end!, start)),
  );
  return previous ?? next ?? statements.findLast((each) => each.start! < start && end <= each.end!);
}
