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
  facts: ModuleFacts,
  unloaded: string[],
): Promise<Resolved> {
  const own = await resolveEach(vite, [...specifiersIn(facts), ...unloaded], file);
  // This entry tells the worker to start the engine.
  if (mayImportSyringe(code)) own.syringe = '';
  const resolved: Resolved = { [file]: own };
  // A module that never loads is never compiled, but its exports are read, through all that it re-exports.
  const pending = new Set(unloaded.map((specifier) => own[specifier]));
  for (const each of pending) {
    if (each === undefined || each in resolved || !existsSync(each)) continue;
    vite.addWatchFile(each);
    resolved[each] = await resolveEach(vite, reExportsOf(each), each);
    for (const next of Object.values(resolved[each])) pending.add(next);
  }
  return resolved;
}

function specifiersIn({
  bindings,
  exports,
  stars,
  classes,
  targets = [],
}: ModuleFacts): (string | undefined)[] {
  const passedOn = Object.values(exports).filter((each) => typeof each === 'object');
  const types = classes.flatMap(({ parameters = [] }) => parameters.flatMap(({ source }) => source ?? []));
  return [...stars, ...[...bindings, ...passedOn, ...types, ...targets].map(({ from }) => from)];
}

function reExportsOf(file: string): string[] {
  const {
    listExports,
  }: typeof import('@syringe/babel-plugin/list-exports') = require('@syringe/babel-plugin/list-exports');
  return listExports(readFileSync(file, 'utf8'), file).stars;
}

async function resolveEach(
  vite: Resolver,
  specifiers: (string | undefined)[],
  importer: string,
): Promise<Record<string, string>> {
  const wanted = [...new Set(specifiers)].filter(
    (each): each is string => each !== undefined && !isBuiltin(each),
  );
  const entries = wanted.map(async (specifier) => {
    // A file of types need not resolve. Vite reports any other import that does not.
    const found = await vite.resolve(specifier, importer).catch(() => null);
    return found ? [[specifier, found.id.replace(/\?v=\w+$/, '')]] : [];
  });
  return Object.fromEntries((await Promise.all(entries)).flat());
}
