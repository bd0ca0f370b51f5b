import vm from 'node:vm';
import { codeFrameColumns } from '@babel/code-frame';
import { parse, type ParserPlugin } from '@babel/parser';
import type { File } from '@babel/types';
import type { SourceFile } from '../host';
import { readMarkers } from '../source/markers';

const SCRIPT_BLOCK = /(?<=<script\b(?:"[^"]*"|'[^']*'|[^'">])*>)([^]*?)(?=<\/script>)/;
const COMMON: ParserPlugin[] = [
  'decorators-legacy',
  'decoratorAutoAccessors',
  'deprecatedImportAssert',
  'explicitResourceManagement',
  'deferredImportEvaluation',
  'sourcePhaseImports',
];
/** A marker in the comments of any language. */
const MARKER = /(?:^|\s)(?:\/[/*]+|#)\s*@inject(?![\w$(-])/i;

/** Parses JavaScript. Whether it is right is for the compiler and for V8 to say, so this is lenient. */
export function parseCode(code: string, plugins: ParserPlugin[] = []): File {
  return parse(code, {
    sourceType: 'unambiguous',
    errorRecovery: true,
    allowReturnOutsideFunction: true,
    // Only a marker needs to know its statement.
    attachComment: /@\s*inject/i.test(code),
    plugins: [
      ...COMMON.filter((each) => each !== 'decorators-legacy' || !plugins.includes('decorators')),
      ...plugins,
    ],
  });
}

/** Parses a compiler's output. Gives nothing for code that cannot run, which the runner explains in its own words. */
export function parseOutput(code: string, filename: string): File | undefined {
  try {
    return parseCode(code);
  } catch (cause) {
    if (!canRun(code)) return undefined;
    throw new Error(
      `Syringe cannot parse the compiled code of ${filename}: ${(cause as Error).message}\n\n` +
        "Upgrade @babel/parser, or lower your compiler's target.",
      { cause },
    );
  }
}

/** Where Jest runs ES modules, Node has `SourceTextModule`. */
function canRun(code: string): boolean {
  return [() => vm.compileFunction(code), () => new vm.SourceTextModule(code)].some((compile) => {
    try {
      return compile() !== undefined;
    } catch {
      return false;
    }
  });
}

/** The source of an output. If Babel cannot read it, the output has to serve, and must have kept the markers. */
export function readSource(text: string, filename: string, output: File): SourceFile | undefined {
  const source = parseSource(text, filename);
  if (source || !MARKER.test(text) || readMarkers(asSource(output, '', filename)).length > 0) return source;
  throw new Error(
    `Syringe cannot read the @inject marker in ${filename}: Babel cannot parse that file, and its compiler ` +
      "drops the comment.\n\nName the import in the plugin's inject option instead.",
  );
}

/** Parses a file as it was written. Gives nothing for a language that Babel does not read. */
export function parseSource(text: string, filename: string): SourceFile | undefined {
  const code = /\.(?:vue|svelte)$/.test(filename) ? scriptsOf(text) : text;
  const dialects = dialectsOf(filename);
  // The newer decorators may follow `export`, and the older may be on a parameter.
  for (const plugins of [...dialects, ...dialects.map((each): ParserPlugin[] => [...each, 'decorators'])]) {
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
  if (/\.[cm]?jsx?$/.test(filename)) return [['jsx'], ['jsx', 'flow'], ['jsx', 'typescript']];
  if (/\.[cm]?ts$/.test(filename)) return [['typescript']];
  return /\.(?:tsx|vue|svelte)$/.test(filename) ? [['typescript', 'jsx'], ['typescript']] : [];
}

/** A single-file component with all but its scripts blanked, so that they keep their lines and columns. */
function scriptsOf(component: string): string {
  const parts = component.split(SCRIPT_BLOCK);
  return parts.map((part, index) => (index % 2 === 1 ? part : part.replace(/./g, ' '))).join('');
}
