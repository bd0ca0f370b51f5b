import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const INSTALLED = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

const declared = new Map<string, string[]>();

/** The folder of the package that holds a file. */
export function packageOf(file: string): string {
  const parent = path.dirname(file);
  const isRoot = parent === file || existsSync(manifestOf(file));
  return INSTALLED.exec(file)?.[0] ?? (isRoot ? file : packageOf(parent));
}

/** Whether a package is another one, or depends on it at any depth. */
export function leadsTo(from: string, to: string): boolean {
  const reached = new Set([from]);
  for (const each of reached) {
    if (each === to) return true;
    if (!declared.has(each)) declared.set(each, dependenciesOf(each));
    for (const next of declared.get(each)!) reached.add(next);
  }
  return false;
}

function dependenciesOf(folder: string): string[] {
  const manifest = manifestOf(folder);
  if (!existsSync(manifest)) return [];
  const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(readFileSync(manifest, 'utf8'));
  const { resolve } = createRequire(manifest);
  return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies }).flatMap((name) => {
    const found = resolve
      .paths(name)
      ?.map((each) => path.join(each, name))
      .find(existsSync);
    return found ? realpathSync(found) : [];
  });
}

function manifestOf(folder: string): string {
  return path.resolve(folder, 'package.json');
}
