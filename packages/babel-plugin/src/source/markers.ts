import type { types as t } from '@babel/core';
import type { SourceFile } from '../host';

/** A `// @inject` comment. */
export interface Marker {
  comment: t.Comment;
  /** The `name=value` pairs after the word. */
  settings: string[];
}

/** The word in any case, at the start of a line. With a parenthesis straight after it, it is a decorator. */
const MARKER = /^[\s*/!]*@\s*inject(?![\w$(]|-\w)(.*)$/im;
/** What is meant as a setting, even if it is misspelt. */
const SETTING = /=|^resolve[-_]?With/i;
const NO_CODE = /^(?:\s|\/\*.*?\*\/)*$/;

/** What the text of every file with a marker has. */
export const MARKER_SIGN = /@\s*inject(?![\w$(]|-\w)/i;

/** The markers in a file. */
export function readMarkers({ comments }: SourceFile): Marker[] {
  return comments.flatMap((comment) => {
    const rest = MARKER.exec(comment.value)?.[1];
    return rest === undefined || !comment.loc ? [] : [{ comment, settings: settingsIn(rest) }];
  });
}

/** Other words are a reason. A setting counts wherever it stands before two dashes, so none is lost. */
function settingsIn(text: string): string[] {
  const words =
    text
      .replace(/(?:^|\s)--.*|[\s*]+$/, '')
      .replace(/^[:,]/, '')
      .replace(/\s*=\s*/g, '=')
      .match(/\S+/g) ?? [];
  if (SETTING.test(words[0] ?? '')) return words;
  return words.filter((word) => /^\W*resolve[-_]?With/i.test(word));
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
