import { statSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json'];
const SCRIPT_EXTENSION = /\.([cm]?)[jt]sx?$/;

/** A path with forward slashes, as specifiers and globs have them. */
export const posix = (file: string): string => file.replaceAll(path.sep, '/');

const compiledName = (file: string): string => file.replace(SCRIPT_EXTENSION, '.$1js');

/** Whether a specifier names a file and not a package. */
export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier) || path.isAbsolute(specifier);
}

/** Whether a specifier names a script by its full file name, as native ES modules must. */
export function hasExtension(specifier: string): boolean {
  return isRelative(specifier) && SCRIPT_EXTENSION.test(specifier);
}

/** One spelling for all the ways to name a module: with or without `node:`, an extension or `/index`. */
export function identityOf(specifier: string, directory: string): string {
  if (!isRelative(specifier)) {
    return isBuiltin(specifier) ? specifier.replace(/^(?!node:)/, 'node:') : specifier;
  }
  return compiledName(findFile(specifier, directory) ?? path.resolve(directory, specifier));
}

/** The source that a path names. TypeScript spells `mailer.ts` as `mailer.js`, so that counts too. */
export function findFile(specifier: string, directory: string): string | undefined {
  const exact = path.resolve(directory, specifier);
  const isFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
  if (!isFolder && isFile(exact)) return exact;
  const endings = (stem: string): string[] => EXTENSIONS.map((extension) => stem + extension);
  const sources = endings(exact.replace(SCRIPT_EXTENSION, '')).filter((file) => compiledName(file) === exact);
  const files = isFolder ? [] : [...sources, ...endings(exact)];
  const found = [...files, ...endings(path.join(exact, 'index'))].find(isFile);
  return found ?? (isFile(path.join(exact, 'package.json')) ? exact : undefined);
}

/** Whether a specifier names a file, a built-in or an installed package. */
export function exists(specifier: string, directory: string): boolean {
  if (isRelative(specifier)) return findFile(specifier, directory) !== undefined;
  if (specifier.startsWith('#')) return true;
  const { resolve } = createRequire(path.join(directory, 'package.json'));
  try {
    resolve(specifier);
    return true;
  } catch (error) {
    // A package that only `import` or a bundler can load is there all the same.
    if ((error as NodeJS.ErrnoException).code === 'ERR_PACKAGE_PATH_NOT_EXPORTED') return true;
    return (resolve.paths(specifier) ?? []).some((folder) => findFile(specifier, folder));
  }
}

/**
 * Spells `file` for an importer in `directory`, with the kind of extension that the specifier `style` has:
 * none, the source's own, or the `.js` under which compiled code is found.
 */
export function specifierFor(file: string, directory: string, style: string): string {
  const relative = posix(path.relative(directory, file)).replace(/^(?!\.\.\/)/, './');
  if (!hasExtension(style)) return compiledName(relative).replace(/\.js$/, '');
  return compiledName(style) === style ? compiledName(relative) : relative;
}

function isFile(file: string): boolean {
  try {
    return statSync(file, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    // Part of the path is a file and not a folder.
    return false;
  }
}
