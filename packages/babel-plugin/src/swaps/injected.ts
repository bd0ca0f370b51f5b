import { isBuiltin } from 'node:module';
import path from 'node:path';
import { findFile, identityOf, isRelative, posix } from './module-paths';
import type { Options } from '../options';

type Matcher = (identity: string, spellings: string[]) => boolean;

/** Gives the test of whether the `inject` option names a specifier of a file in `directory`. */
export function injectedBy(
  inject: Options['inject'],
  root: string,
  directory: string,
): (specifier: string) => boolean {
  const entries = [inject ?? []].flat();
  if (entries.length === 0) return () => false;
  const wanted = entries.filter((entry) => !entry.startsWith('!')).map((entry) => matcher(entry, root));
  const spared = entries
    .filter((entry) => entry.startsWith('!'))
    .map((entry) => matcher(entry.slice(1), root));
  return (specifier) => {
    const file = isRelative(specifier) ? findFile(specifier, directory) : undefined;
    const identity = identityOf(file ?? specifier, directory);
    const spellings = spellingsOf(specifier, directory, file);
    const matches = (each: Matcher): boolean => each(identity, spellings);
    return wanted.some(matches) && !spared.some(matches);
  };
}

/** An entry is tried as a specifier first, since `[id]` and `(app)` are common names of folders. */
function matcher(entry: string, root: string): Matcher {
  const named = identityOf(entry, root);
  const [, climb, rest] = /^((?:\.\.?\/)*)(.*)$/s.exec(entry)!;
  const base = posix(path.resolve(root, climb)).replace(/[^\w\s/:.-]/gu, (sign) =>
    sign < '\x80' ? `\\${sign}` : sign,
  );
  const picomatch: typeof import('picomatch') = require('picomatch');
  const isMatch = picomatch(climb ? `${base}/${rest}` : entry, { dot: true });
  return (identity, spellings) => identity === named || spellings.some((spelling) => isMatch(spelling));
}

function spellingsOf(specifier: string, directory: string, found: string | undefined): string[] {
  if (!isRelative(specifier)) {
    const bare = specifier.replace(/^node:/, '');
    return isBuiltin(bare) ? [bare, `node:${bare}`] : [specifier];
  }
  const written = path.resolve(directory, specifier);
  const file = found ?? written;
  return [written, file, file.replace(/(?:[\\/]index)?\.\w+$/, '')].map(posix);
}
