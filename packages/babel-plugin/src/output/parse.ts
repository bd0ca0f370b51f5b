import { codeFrameColumns } from '@babel/code-frame';
import { parse, type ParserPlugin } from '@babel/parser';
import type { File } from '@babel/types';
import type { SourceFile } from '../host';

const SCRIPT_BLOCK = /(?<=<script\b(?:"[^"]*"|'[^']*'|[^'">])*>)([^]*?)(?=<\/script>)/;
const COMMON: ParserPlugin[] = ['decorators-legacy', 'decoratorAutoAccessors', 'deprecatedImportAssert'];

/** Parses JavaScript. Whether it is right is for the compiler and for V8 to say, so this is lenient. */
export function parseCode(code: string, plugins: ParserPlugin[] = []): File {
  return parse(code, {
    sourceType: 'unambiguous',
    errorRecovery: true,
    allowReturnOutsideFunction: true,
    // Only a marker needs to know its statement.
    attachComment: /@\s*inject/i.test(code),
    plugins: [...COMMON, ...plugins],
  });
}

/** Parses a file as it was written. Gives nothing for a language that Babel does not read. */
export function parseSource(text: string, filename: string): SourceFile | undefined {
  const code = /\.(?:vue|svelte)$/.test(filename) ? scriptsOf(text) : text;
  for (const plugins of dialectsOf(filename)) {
    try {
      return asSource(parseCode(code, plugins), text, filename);
    } catch {
      continue;
    }
  }
  return undefined;
}

/** A parsed file in the role of the source. */
export function asSource({ program, comments }: File, code: string, filename: string): SourceFile {
  return {
    code,
    program,
    comments: comments ?? [],
    error({ loc }, message) {
      const frame =
        loc && codeFrameColumns(code, { start: { line: loc.start.line, column: loc.start.column + 1 } });
      return new Error(`${filename}: ${message}${frame ? `\n${frame}` : ''}`);
    },
  };
}

function dialectsOf(filename: string): ParserPlugin[][] {
  if (/\.[cm]?jsx?$/.test(filename)) return [['jsx'], ['jsx', 'flow']];
  if (/\.[cm]?ts$/.test(filename)) return [['typescript']];
  return /\.(?:tsx|vue|svelte)$/.test(filename) ? [['typescript', 'jsx'], ['typescript']] : [];
}

/** A single-file component with all but its scripts blanked, so that they keep their lines and columns. */
function scriptsOf(component: string): string {
  const parts = component.split(SCRIPT_BLOCK);
  return parts.map((part, index) => (index % 2 === 1 ? part : part.replace(/./g, ' '))).join('');
}
