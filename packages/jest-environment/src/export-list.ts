import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { parse } from 'cjs-module-lexer';
import { listExports } from '@syringe/babel-plugin/list-exports';
import type { ExportList } from '@syringe/runtime/engine';

/** Gives the files that a specifier may mean to an importer. */
export type Resolve = (specifier: string, importer: string) => string[];

const SCRIPT = /\.[cm]?js$/;

/** Reads the names that some files export, through their re-exports. Only a built-in is loaded to do so. */
export function readExportList(files: string[], resolve: Resolve): ExportList {
  const all = new Map<string, ReturnType<typeof exportsOf>>();
  const pending = new Set(files);
  for (const file of pending) {
    const found = exportsOf(file);
    const stars = found.stars.flatMap((star) => resolve(star, file));
    all.set(file, { ...found, stars });
    for (const star of stars) pending.add(star);
  }
  const names = new Set([...all.values()].flatMap((each) => each.names));
  names.delete('__esModule');
  // `module.exports = require('./lib')` is whatever that is.
  const first = all.get(files[0])!;
  const deciding = first.names.length > 0 ? [first] : [first, ...first.stars.map((star) => all.get(star)!)];
  return { names: [...names], isEsModule: deciding.some(({ isEsModule }) => isEsModule) };
}

function exportsOf(file: string): ExportList & { stars: string[] } {
  if (isBuiltin(file)) return { names: Object.keys(require(file)), stars: [], isEsModule: false };
  const code = readFileSync(file, 'utf8');
  return (SCRIPT.test(file) ? lexCommonJs(code) : undefined) ?? listExports(code, file);
}

/** The lexer that Node itself uses. It is much faster than a parser on a bundle, and refuses ES modules. */
function lexCommonJs(code: string): ReturnType<typeof exportsOf> | undefined {
  try {
    const { exports, reexports } = parse(code);
    return { names: exports, stars: reexports, isEsModule: exports.includes('__esModule') };
  } catch {
    return undefined;
  }
}
