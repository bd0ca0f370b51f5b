import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import type * as JestConfig from 'jest-config';
import { loadPeer } from '@syringe/jest-environment/peer';
import { expandRootDir } from './jest-modules';

/**
 * Reads the configurations that `projects` names by path or by glob, as Jest would. A path that leads to `file`,
 * which is being loaded, stays a path: reading it would wait for itself.
 */
export async function readProjects(projects: unknown[], rootDir: string, file: string): Promise<unknown[]> {
  const { readInitialOptions } = loadPeer<typeof JestConfig>('jest-config');
  const places = projects.flatMap((each) => (typeof each === 'string' ? placesOf(each, rootDir) : [each]));
  // For a lone project in the working folder, Jest reads the root's file again, whatever its name.
  if (places.length === 1 && places[0] === process.cwd()) return places;
  const read = async (place: unknown): Promise<unknown> =>
    typeof place !== 'string' || leadsTo(file, place)
      ? place
      : (await readInitialOptions(undefined, { packageRootOrConfig: place })).config;
  return failIfStuck(Promise.all(places.map(read)), file);
}

function placesOf(pattern: string, rootDir: string): string[] {
  const glob = loadPeer<{ sync(pattern: string): string[] }>('glob');
  const place = expandRootDir(pattern, rootDir);
  const matches = glob.sync(place.replaceAll(path.sep, '/'));
  return (matches.length > 0 ? matches : [place]).map((each) => path.resolve(each)).filter(mayBeProject);
}

/** A glob also matches files such as a README. */
function mayBeProject(place: string): boolean {
  return !existsSync(place) || statSync(place).isDirectory() || /\.(?:[cm]?[jt]s|json)$/.test(place);
}

/** Jest may have come to `file` through another that only passes it on: the one of `--config`, or the default. */
function leadsTo(file: string, place: string): boolean {
  const { config } = parseArgs({ options: { config: { type: 'string', short: 'c' } }, strict: false }).values;
  const started = typeof config === 'string' ? path.resolve(config) : path.dirname(file);
  return [file, started].map(identityOf).includes(identityOf(place));
}

/** A folder stands for its `jest.config`, with any extension. */
function identityOf(place: string): string {
  const real = existsSync(place) ? realpathSync(place) : place;
  return /^jest\.config\.\w+$/.test(path.basename(real)) ? path.dirname(real) : real;
}

/** With nothing left to do but wait for a promise, Node would exit as if all had passed. */
function failIfStuck<T>(reading: Promise<T>, file: string): Promise<T> {
  return new Promise((resolve, reject) => {
    const fail = (): void =>
      reject(
        new Error(
          `withSyringeConfig() cannot read the projects of ${file}, because one of them waits for that file.\n\n` +
            'Move what they share to a file that has no projects.',
        ),
      );
    process.once('beforeExit', fail);
    void reading.then(resolve, reject).finally(() => process.off('beforeExit', fail));
  });
}
