import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { File } from '@babel/types';
import {
  AnyMap,
  decodedMap,
  TraceMap,
  type SectionedSourceMapInput,
  type SourceMapSegment,
} from '@jridgewell/trace-mapping';
import { mapFileOf, mapUrlIn } from './map-comment';

const MAP_COMMENT = /^[#@]\s*sourceMappingURL=\S/;
/** V8 and Babel start a new line after each of these. */
export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

/** The address in the comment that names a source map, and the code without that comment if it comes last. */
export function splitMapComment(text: string, { comments, program }: File): { code: string; url?: string } {
  const comment = comments?.findLast(({ value }) => MAP_COMMENT.test(value));
  if (!comment) return { code: text };
  const isLast = [...program.directives, ...program.body].every(({ end }) => end! <= comment.start!);
  return { code: isLast ? text.slice(0, comment.start) : text, url: mapUrlIn(comment.value) };
}

/** The source map that a compiler returned, or else the one that a comment holds or names. */
export function readMap(given: unknown, url: string | undefined, filename: string): TraceMap | undefined {
  try {
    if (given) return new AnyMap(given as SectionedSourceMapInput);
    if (url === undefined) return undefined;
    const [, base64, data] = /^data:[^,]*?(;base64)?,(.*)/.exec(url) ?? [];
    if (data) return new AnyMap(base64 ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data));
    return readMapFile(mapFileOf(url, filename));
  } catch {
    // Jest, too, does without a map that it cannot read.
    return undefined;
  }
}

/** The new map is kept in Jest's cache, so paths that were relative to the old one must be made whole. */
function readMapFile(file: string): TraceMap {
  const map = new AnyMap(readFileSync(file, 'utf8'));
  const sources = map.resolvedSources.map((each) =>
    /^\w{2,}:/.test(each) ? each : path.resolve(file, '..', each),
  );
  return new TraceMap({ ...decodedMap(map), sources, sourceRoot: undefined });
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
  // In two parts, or a tool that searches this very file for its map would find this one.
  const url = `data:application/json;charset=utf-8;base64,${Buffer.from(json).toString('base64')}`;
  return ['\n//# sourceMappingURL', url].join('=');
}
