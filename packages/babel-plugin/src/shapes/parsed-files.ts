import { readFileSync, statSync } from 'node:fs';
import type { types as t } from '@babel/core';
import { parseSource } from '../output/parse';
import { readTopLevel, type TopLevel } from './top-level';

/** A file's syntax, which nothing may change. */
export interface ParsedFile {
  program: t.Program;
  top: TopLevel;
}

/** A larger file is a bundle, which would take long to parse and would tell little. The cache holds this much too. */
const MAX_BYTES = 1_000_000;

/** Many test files keep the same module from loading. These are by their text, oldest first. */
const cache = new Map<string, ParsedFile | undefined>();
let cachedBytes = 0;

/** Parses a file, if it is a script of a fair size. */
export function parseFile(file: string): ParsedFile | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size > MAX_BYTES || !/\.[cm]?[jt]sx?$/.test(file)) return undefined;
  const text = readFileSync(file, 'utf8');
  const key = `${file}\0${text}`;
  if (cache.has(key)) return cache.get(key);
  const program = parseSource(text, file)?.program;
  const parsed = program && { program, top: readTopLevel(program) };
  cache.set(key, parsed);
  cachedBytes += key.length;
  for (const oldest of cache.keys()) {
    if (cachedBytes <= MAX_BYTES) break;
    cache.delete(oldest);
    cachedBytes -= oldest.length;
  }
  return parsed;
}
