import { existsSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json'];
const SCRIPT_EXTENSION = /\.[cm]?[jt]sx?$/;

const posix = (file: string): string => file.replaceAll(path.sep, '/');

/** Whether a specifier names a file and not a package. */
export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier) || path.isAbsolute(specifier);
}

/** One spelling for all the ways to name a module: with or without `node:`, an extension or `/index`. */
export function identityOf(specifier: string, directory: string): string {
  if (!isRelative(specifier)) return specifier.replace(/^node:/, '');
  return posix(path.resolve(directory, specifier))
    .replace(SCRIPT_EXTENSION, '')
    .replace(/\/index$/, '');
}

/** The source file that a path names. TypeScript spells `mailer.ts` as `mailer.js`, so that counts too. */
export function findFile(specifier: string, directory: string): string | undefined {
  const exact = path.resolve(directory, specifier);
  const stems = [exact.replace(SCRIPT_EXTENSION, ''), path.join(exact, 'index')];
  const candidates = [exact, ...stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))];
  return candidates.find((file) => existsSync(file) && statSync(file).isFile());
}

/** Whether a specifier names a file, a built-in or an installed package. */
export function exists(specifier: string, directory: string): boolean {
  if (isRelative(specifier)) return findFile(specifier, directory) !== undefined;
  if (isBuiltin(specifier) || specifier.startsWith('#')) return true;
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  if (existsSync(path.join(directory, 'node_modules', name))) return true;
  return path.dirname(directory) !== directory && exists(specifier, path.dirname(directory));
}

/**
 * Spells `file` for an importer in `directory`, in the style of the specifier that it stands beside.
 * Native ES modules need an extension, and compiled TypeScript is found under `.js`.
 */
export function specifierFor(file: string, directory: string, style: string): string {
  const relative = posix(path.relative(directory, file)).replace(/^(?!\.\.\/)/, './');
  if (/\.[cm]?tsx?$/.test(style)) return relative;
  const compiled = relative.replace(/\.([cm]?)[jt]sx?$/, '.$1js');
  if (SCRIPT_EXTENSION.test(style) || (relative === compiled && !isRelative(style))) return compiled;
  return compiled.replace(/\.js$/, '');
}
