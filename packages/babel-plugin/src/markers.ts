import type { BabelFile, types as t } from '@babel/core';
import picomatch from 'picomatch';
import { identityOf, isRelative } from './module-paths';
import type { Options } from './options';

/** A `// @inject` comment. */
export interface Marker {
  comment: t.Comment;
  /** The `name=value` pairs after the word. */
  settings: string[];
  /** Where the code after the comment starts, unless the comment itself follows code on its line. */
  precedes?: number;
}

// Prose that starts with the word, and a commented-out `@inject(Token)`, are not markers.
const MARKER = /^[\s*]*@inject((?:[^\S\r\n]+[\w-]+[^\S\r\n]*=[^\S\r\n]*[^\s*]*)*)[^\S\r\n]*\**$/m;
const BLANK = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const NO_CODE = /^(?:\s|\/\*.*?\*\/)*$/;

/**
 * Tells which imports of one file are marked, by comment or by the `inject` option. It goes by position,
 * because Babel hands the comments of an elided import to its neighbours.
 */
export class Markers {
  private readonly markers: Marker[] = [];
  private readonly isInjected?: (identity: string) => boolean;

  constructor(
    file: BabelFile,
    options: Options,
    root: string,
    private readonly directory: string,
  ) {
    for (const comment of file.ast.comments ?? []) {
      const settings = comment.value.includes('@inject') ? MARKER.exec(comment.value)?.[1] : undefined;
      if (settings === undefined || !comment.loc) continue;
      const start = comment.start ?? 0;
      BLANK.lastIndex = start;
      BLANK.test(file.code);
      const leads = NO_CODE.test(file.code.slice(start - comment.loc.start.column, start));
      this.markers.push({
        comment,
        settings: settings.replace(/\s*=\s*/g, '=').match(/\S+/g) ?? [],
        precedes: leads ? BLANK.lastIndex : undefined,
      });
    }
    // The root is a path, not a pattern: `[id]` or `(app)` in it must match literally.
    const literalRoot = identityOf('.', root).replace(/[^\w\s/:.-]/g, '\\$&');
    const globs = [options.inject ?? []].flat();
    const patterns = globs.map((glob) =>
      isRelative(glob) && glob.startsWith('./')
        ? literalRoot + identityOf(glob, '/').replace(/^\w:/, '')
        : identityOf(glob, root),
    );
    if (patterns.length > 0) this.isInjected = picomatch(patterns, { dot: true });
  }

  /** The marker above, inside or after a statement. */
  on(statement: t.Node): Marker | undefined {
    const { start, loc } = statement;
    if (typeof start !== 'number' || !loc) return undefined;
    return this.markers.find(
      ({ comment, precedes }) =>
        precedes === start || ((comment.start ?? 0) > start && comment.loc!.start.line <= loc.end.line),
    );
  }

  /** Whether the `inject` option names a specifier. */
  injects(specifier: string | undefined): boolean {
    return specifier !== undefined && this.isInjected?.(identityOf(specifier, this.directory)) === true;
  }
}
