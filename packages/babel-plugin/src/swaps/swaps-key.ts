import path from 'node:path';
import type { Options } from '../options';
import type * as Answers from './answers';
import { injectedBy } from './injected';
import { findFile, isRelative } from './module-paths';

/** Every specifier in a text, and perhaps other strings. A run with a warm cache has no parser loaded. */
const SPECIFIER = /\b(?:from|import|require)(?:[\s(]|\/\*[^]*?\*\/|\/\/.*)*['"`]([^'"`\n]+)['"`]/g;

/**
 * All that decides a file's swaps and marks beside its text and the options, for cache keys: the files that
 * paths lead to today, and what resolvers answer.
 */
export function swapsKey(source: string, filename: string, root: string, options: Options): string {
  const { inject, overrides = {}, resolver, resolvers = {} } = options;
  const named = Object.values(resolvers);
  const dynamic = named.flatMap((each) => (typeof each === 'object' ? each.dynamic : []));
  const paths = [...Object.entries(overrides).flat(), ...[inject ?? []].flat(), ...dynamic];
  const mayAsk = resolver !== undefined || named.length > dynamic.length;
  if (paths.length === 0 && !mayAsk) return '';

  const folder = path.dirname(filename);
  const specifiers = Array.from(source.matchAll(SPECIFIER), ([, text]) => text);
  const filesOf = (names: string[], from: string): unknown =>
    names.filter(isRelative).map((name) => findFile(name, from));
  const asks = mayAsk && (/@\s*inject/i.test(source) || specifiers.some(injectedBy(inject, root, folder)));
  const answers =
    asks && (require('./answers') as typeof Answers).swappedSpecifiers(source, filename, root, options);
  return JSON.stringify([filesOf(paths, root), filesOf(specifiers, folder), answers]);
}
