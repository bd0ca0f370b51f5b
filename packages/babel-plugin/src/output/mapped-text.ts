import { decodedMappings, encodedMap, TraceMap, type SourceMapSegment } from '@jridgewell/trace-mapping';
import { LINE_BREAK } from './source-maps';

/**
 * New text, put together from pieces of a compiler's output and from additions. Each copied character maps to
 * the very place in the source that it did before, which keeps stack traces and coverage as they were.
 */
export class MappedText {
  text = '';
  private readonly lineStarts = [0];
  private readonly oldLines: readonly (readonly SourceMapSegment[])[];
  private readonly lines: SourceMapSegment[][] = [[]];
  private column = 0;

  constructor(
    private readonly code: string,
    private readonly map: TraceMap,
  ) {
    this.oldLines = decodedMappings(map);
    for (const found of code.matchAll(LINE_BREAK)) this.lineStarts.push(found.index + found[0].length);
  }

  /** Appends a range of the old code. */
  copy(start: number, end: number): void {
    if (start >= end) return;
    this.pointAt(start);
    for (let line = this.lineOf(start), from = start; ; line++) {
      const [lineStart, nextLine = Infinity] = [this.lineStarts[line], this.lineStarts[line + 1]];
      const to = Math.min(end, nextLine);
      for (const segment of this.oldLines[line] ?? []) {
        const offset = lineStart + segment[0];
        if (offset >= to) break;
        if (offset >= from) this.addSegment(this.column + offset - from, segment);
      }
      this.column += to - from;
      if (to === nextLine) this.startLine();
      if ((from = to) === end) break;
    }
    this.text += this.code.slice(start, end);
  }

  /** Appends new text. It maps to where the old code at `offset` does, if that is given. */
  add(text: string, offset?: number): void {
    if (text === '') return;
    if (offset !== undefined) this.pointAt(offset);
    text.split(LINE_BREAK).forEach((line, index) => {
      if (index > 0) this.startLine();
      this.column += line.length;
    });
    this.text += text;
  }

  /** Maps what comes next to where the old code at `offset` does. */
  pointAt(offset: number): void {
    const line = this.lineOf(offset);
    const segment = this.oldLines[line]?.findLast(([column]) => column <= offset - this.lineStarts[line]);
    if (segment) this.addSegment(this.column, segment);
  }

  /** The source map of the new text, as JSON. */
  sourceMap(): string {
    const { file, names, sourceRoot, sources, sourcesContent } = this.map;
    const map = new TraceMap({
      version: 3,
      file,
      names,
      sourceRoot,
      sources,
      sourcesContent,
      mappings: this.lines,
    });
    return JSON.stringify(encodedMap(map));
  }

  private addSegment(column: number, old: SourceMapSegment): void {
    const segments = this.lines.at(-1)!;
    const segment = old.slice() as SourceMapSegment;
    segment[0] = column;
    // `pointAt` may have added this very one.
    if (segments.at(-1)?.every((value, index) => value === segment[index]) !== true) segments.push(segment);
  }

  private startLine(): void {
    this.lines.push([]);
    this.column = 0;
  }

  private lineOf(offset: number): number {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
