import * as types from '@babel/types';
import { encodedMap, LEAST_UPPER_BOUND, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import { Compilation } from '../compilation';
import type { Host, SourceFile } from '../host';
import type { Options } from '../options';
import { LINK, type ModuleFacts, type Resolved } from '../protocol';
import type { Types } from '../syntax/nodes';
import { MappedText } from './mapped-text';
import { asSource, parseOutput, readSource } from './parse';
import { ParsedTree } from './parsed-tree';
import { Printer } from './printer';
import { identityMap, mapComment, readMap, splitMapComment } from './source-maps';

/** What a compiler made of a file. */
export interface Output {
  code: string;
  map?: unknown;
}

/** The file that an output was made from. */
export interface Input {
  source: string;
  filename: string;
  /** The folder that paths in the options are relative to. */
  root: string;
  /** Whether Jest will count coverage in the result. */
  instrument: boolean;
  /** Whether `keepSource` has been given the source. */
  isKept?: boolean;
}

/** Runs the plugin on what another compiler made of a file, so that the meaning of the code stays that compiler's. */
export function compileOutput(output: Output, input: Input, options: Options): Output {
  const { filename } = input;
  const file = parseOutput(output.code, filename);
  if (!file) return output;
  const { code, url } = splitMapComment(output.code, file);

  const isCompiled = output.code !== input.source;
  // Jest counts coverage in a prebuilt file itself, and not in the sources of a map beside it.
  const ignoresMap = !isCompiled && input.instrument && !url?.startsWith('data:');
  const map = ignoresMap ? undefined : readMap(output.map, url, filename);
  const { tree, compilation } = rewrite(file, code, input, options, isCompiled, () => map);
  compilation.finish();
  // Jest makes no map for the counters that it adds, unless the transformer has given one.
  const needsMap = input.instrument && !map;
  if (!needsMap && tree.isUntouched(tree.get(file.program)!)) {
    // On a warm run Jest looks for a map in its cache, and no longer beside the file.
    return map && !output.map ? { ...output, map: encodedMap(map) } : output;
  }

  const text = new MappedText(code, map ?? identityMap(code, filename));
  new Printer(code, tree, text).printProgram(file.program);
  const json = text.sourceMap();
  // A debugger finds the map in the comment alone, and so does the pass that adds coverage counters.
  const comment = url !== undefined || input.instrument ? mapComment(json) : '';
  return { code: text.text + comment, map: JSON.parse(json) };
}

/** One step in a bundler's chain of compilers. */
export interface Step extends Omit<Input, 'instrument' | 'isKept'> {
  /** The source map of the steps so far. */
  mapSoFar(): unknown;
  /** Finds the files behind the specifiers in a module's facts. `unloaded` are those with `load: false`. */
  resolve(facts: ModuleFacts, unloaded: string[]): Promise<Resolved>;
}

/** Runs the plugin as one such step. Its map leads back to `code`. It gives nothing if it has changed nothing. */
export async function compileStep(code: string, step: Step, options: Options): Promise<Output | undefined> {
  const file = parseOutput(code, step.filename);
  if (!file) return undefined;
  let map: TraceMap | undefined;
  const mapOf = (): TraceMap | undefined => (map ??= readMap(step.mapSoFar(), undefined, step.filename));
  const { tree, compilation } = rewrite(file, code, step, options, code !== step.source, mapOf);
  const { facts, unloaded } = compilation;
  if (facts) facts.resolved = await step.resolve(facts, unloaded);
  compilation.finish();
  if (tree.isUntouched(tree.get(file.program)!)) return undefined;

  const text = new MappedText(code, identityMap(code, step.filename));
  new Printer(code, tree, text).printProgram(file.program);
  return { code: text.text, map: text.sourceMap() };
}

/** Wraps the uses in a parsed output. `tree` remembers it as it was. */
function rewrite(
  file: types.File,
  code: string,
  { source, filename, root, isKept }: Omit<Input, 'instrument'>,
  options: Options,
  isCompiled: boolean,
  mapOf: () => TraceMap | undefined,
): { tree: ParsedTree; compilation: Compilation } {
  const tree = new ParsedTree(file.program);
  let written: SourceFile | undefined;
  const host: Host = {
    types: types as unknown as Types,
    filename,
    root,
    unparsed: isCompiled ? source : undefined,
    // Of a language that Babel does not read, the output has to serve, and that is not kept.
    isSourceKept: isKept && isCompiled && /\.[cm]?[jt]sx?$/.test(filename),
    get source() {
      return (written ??=
        (isCompiled ? readSource(source, filename, file) : undefined) ?? asSource(file, code, filename));
    },
    program: file.program,
    locate: (node) => locate(node, isCompiled ? mapOf() : undefined),
    uniqueName: namesNotIn(code),
  };
  const compilation = new Compilation(host, options, options.strategy !== 'alias' && !hasShim(file, code));
  compilation.rewrite();
  return { tree, compilation };
}

/** Whether the code was built with the plugin already. The same words in a string do not count. */
function hasShim({ program }: types.File, code: string): boolean {
  let found = false;
  if (code.includes(LINK)) {
    types.traverseFast(program, (node) => {
      found ||= node.type === 'UnaryExpression' && types.isIdentifier(node.argument, { name: LINK });
    });
  }
  return found;
}

function locate({ loc }: types.Node, map: TraceMap | undefined): ReturnType<Host['locate']> {
  if (!loc || !map) return loc;
  const { line, column } = loc.start;
  const before = originalPositionFor(map, { line, column });
  const start =
    before.line === null ? originalPositionFor(map, { line, column, bias: LEAST_UPPER_BOUND }) : before;
  return start.line === null ? undefined : { start };
}

function namesNotIn(code: string): Host['uniqueName'] {
  const given = new Set<string>();
  return (stem) => {
    let name = `_${stem}`;
    for (let count = 2; given.has(name) || new RegExp(`\\b${name}\\b`).test(code); count++) {
      name = `_${stem}${count}`;
    }
    given.add(name);
    return name;
  };
}
