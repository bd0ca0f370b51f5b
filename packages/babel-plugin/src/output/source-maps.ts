import { readFileSync } from 'node:fs';
import path from 'node:path';
import {
  AnyMap,
  TraceMap,
  type SectionedSourceMapInput,
  type SourceMapSegment,
} from '@jridgewell/trace-mapping';

/** The comment that ends a file and names its source map. */
const MAP_COMMENT = /^\/\/[#@] sourceMappingURL=(\S+)\s*$/;
/** V8 and Babel start a new line after each of these. */
export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

/** Takes the comment that names a source map off the end of some code. */
export function splitMapComment(text: string): { code: string; url?: string } {
  const start = text.lastIndexOf('//', text.lastIndexOf(' sourceMappingURL='));
  const url = start < 0 ? undefined : MAP_COMMENT.exec(text.slice(start))?.[1];
  return url === undefined ? { code: text } : { code: text.slice(0, start), url };
}

/** The source map that a compiler returned, or else the one that a comment holds or names. */
export function readMap(given: unknown, url: string | undefined, filename: string): TraceMap | undefined {
  try {
    if (given) return new AnyMap(given as SectionedSourceMapInput);
    if (url === undefined) return undefined;
    const [, base64, data] = /^data:[^,]*?(;base64)?,(.*)/.exec(url) ?? [];
    if (data) return new AnyMap(base64 ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data));
    return readMapFile(path.resolve(filename, '..', url));
  } catch {
    // Jest, too, does without a map that it cannot read.
    return undefined;
  }
}

/** The new map is kept in Jest's cache, so paths that were relative to the old one must be made whole. */
function readMapFile(file: string): TraceMap {
  const map = JSON.parse(readFileSync(file, 'utf8')) as { sources: string[]; sourceRoot?: string };
  const sources = map.sources.map((source) => path.resolve(file, '..', map.sourceRoot ?? '', source));
  return new AnyMap({ ...map, sources, sourceRoot: undefined } as SectionedSourceMapInput);
}

/** The map of some code to itself, for each word, each sign and each end of a line. */
export function identityMap(code: string, filename: string): TraceMap {
  const mappings = code
    .split(LINE_BREAK)
    .map((text, line) =>
      Array.from(text.matchAll(/[\w$]+|\s+|.|$/g), ({ index }): SourceMapSegment => [index, 0, line, index]),
    );
  return new TraceMap({ version: 3, sources: [filename], sourcesContent: [code], names: [], mappings });
}

/** The comment that holds a source map. */
export function mapComment(json: string): string {
  return `\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${Buffer.from(json).toString('base64')}`;
}
