import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import type { ModuleFacts, Resolved } from '@syringe/babel-plugin/protocol';
import { mayImportSyringe } from '../source-text';

/** The part of a Vite plugin's context that finds and watches files. */
interface Resolver {
  resolve(specifier: string, importer: string): Promise<{ id: string } | null>;
  addWatchFile(file: string): void;
}

/**
 * Finds the file behind each specifier that the engine may ask about. The engine needs its answer at once, and Vite
 * resolves asynchronously, in another process. So the answers go into the compiled module.
 */
export async function resolveAll(
  vite: Resolver,
  file: string,
  code: string,
  specifiers: string[],
  unloaded: string[],
): Promise<Resolved> {
  const own = await resolveEach(vite, [...specifiers, ...unloaded], file);
  // This entry tells the worker to start the engine.
  if (mayImportSyringe(code)) own.syringe = '';
  const resolved: Resolved = { [file]: own };
  // A module that never loads is never compiled, but its source is read, and that of all that it re-exports.
  const pending = new Set(unloaded.map((specifier) => own[specifier]));
  for (const each of pending) {
    if (each === undefined || each in resolved || !existsSync(each)) continue;
    vite.addWatchFile(each);
    const { imported, passedOn } = specifiersOf(each);
    resolved[each] = await resolveEach(vite, [...imported, ...passedOn], each);
    for (const specifier of passedOn) pending.add(resolved[each][specifier]);
  }
  return resolved;
}

/** The specifiers that a module's facts name. */
export function specifiersIn({ bindings, exports, stars, classes, targets = [] }: ModuleFacts): string[] {
  const passedOn = Object.values(exports).filter((each) => typeof each === 'object');
  const types = classes.flatMap(({ parameters = [] }) => parameters.flatMap(({ source }) => source ?? []));
  return [...stars, ...[...bindings, ...passedOn, ...types, ...targets].flatMap(({ from }) => from ?? [])];
}

/** A match too many, say in a comment, costs only a look-up. */
const FROM = /\b(import|export)\b[^;'"]*?\bfrom\s*['"]([^'"\n]+)['"]/g;

function specifiersOf(file: string): { imported: string[]; passedOn: string[] } {
  const {
    listExports,
  }: typeof import('@syringe/babel-plugin/list-exports') = require('@syringe/babel-plugin/list-exports');
  const source = readFileSync(file, 'utf8');
  const matches = [...source.matchAll(FROM)];
  const after = (word: string): string[] =>
    matches.flatMap(([, first, specifier]) => (first === word ? specifier : []));
  return { imported: after('import'), passedOn: [...listExports(source, file).stars, ...after('export')] };
}

async function resolveEach(
  vite: Resolver,
  specifiers: string[],
  importer: string,
): Promise<Record<string, string>> {
  const wanted = [...new Set(specifiers)].filter((each) => !isBuiltin(each));
  const entries = wanted.map(async (specifier) => {
    // A file of types need not resolve. Vite reports any other import that does not.
    const found = await vite.resolve(specifier, importer).catch(() => null);
    return found ? [[specifier, found.id.replace(/\?v=\w+$/, '')]] : [];
  });
  return Object.fromEntries((await Promise.all(entries)).flat());
}
