import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Config } from '@jest/types';
import type * as JestConfig from 'jest-config';
import { loadPeer } from '@syringe/jest-environment/peer';
import { expandRootDir } from './jest-modules';

type Root = Config.InitialOptions & { rootDir: string };

/** Reads the configurations that `projects` names by path or by glob, as Jest would. */
export async function readProjects(projects: unknown[], root: Root, folder: string): Promise<unknown[]> {
  const { readInitialOptions } = loadPeer<typeof JestConfig>('jest-config');
  const read = async (place: string): Promise<unknown> => {
    // Reading the configuration that is being loaded would wait for itself.
    if (isOwnConfig(place, folder)) return { ...root, projects: undefined };
    return (await readInitialOptions(undefined, { packageRootOrConfig: place })).config;
  };
  return Promise.all(
    projects.flatMap((project) =>
      typeof project === 'string' ? placesOf(project, root.rootDir).map(read) : project,
    ),
  );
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

function isOwnConfig(place: string, folder: string): boolean {
  return place === folder || place.replace(/\.\w+$/, '') === path.join(folder, 'jest.config');
}
