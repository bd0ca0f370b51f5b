import path from 'node:path';
import type { Config } from '@jest/types';
import type * as JestResolve from 'jest-resolve';
import { loadPeer } from '@syringe/jest-environment/peer';

const PRESET_EXTENSIONS = ['.json', '.js', '.cjs', '.mjs'];

/** A path from a configuration, with `<rootDir>` filled in. */
export function expandRootDir(name: string, rootDir: string): string {
  return name.startsWith('<rootDir>') ? path.join(rootDir, name.slice('<rootDir>'.length)) : name;
}

/** The file that Jest would take for a module that a configuration names. */
export function findModule(name: string, rootDir: string, extensions?: string[]): string | undefined {
  const { default: Resolver } = loadPeer<typeof JestResolve>('jest-resolve');
  return Resolver.findNodeModule(expandRootDir(name, rootDir), { basedir: rootDir, extensions }) ?? undefined;
}

/** An error for a module that a configuration names and that is not there. */
export function notFound(what: string, name: string, rootDir: string): Error {
  return new Error(
    `withSyringeConfig() cannot find the ${what} '${name}' from ${rootDir}.\n\n` +
      "Install it or fix its path. If that folder is not your project's, set rootDir to an absolute path.",
  );
}

/** A module's default export, or else all its exports. */
export function loadDefault<T>(file: string): T {
  const exports = require(file) as { __esModule?: boolean; default: T };
  return exports?.__esModule && exports.default ? exports.default : (exports as T);
}

/** The options that a preset sets. */
export function loadPreset(preset: string, rootDir: string): Config.InitialOptions {
  const name = expandRootDir(preset, rootDir);
  // Jest 29 takes an absolute path for a folder, and Jest 30 for the file.
  const inFolder = findModule(`${name}/jest-preset`, rootDir, PRESET_EXTENSIONS);
  const isPath = name.startsWith('.') || path.isAbsolute(name);
  const file = (isPath ? findModule(name, rootDir, PRESET_EXTENSIONS) : undefined) ?? inFolder;
  if (!file) throw notFound('preset', preset, rootDir);
  try {
    return loadDefault(file);
  } catch (cause) {
    throw new Error(`withSyringeConfig() cannot load the preset '${preset}': ${(cause as Error).message}`, {
      cause,
    });
  }
}
