import path from 'node:path';
import type { Config } from '@jest/types';
import { expandRootDir, findModule, loadPreset, notFound } from './jest-modules';
import { readProjects } from './projects';
import { isTable, show, type Settings } from './settings';
import { OWN_RUNTIME, RUNTIME } from './wrappers';
import { wrapTransform } from './wrap-transform';

type JestConfig = Config.InitialOptions;

/** Adds Syringe to a configuration whose paths are relative to `folder`, and to each of its projects. */
export function wrapConfig(
  given: unknown,
  folder: string,
  settings: Settings,
): JestConfig | Promise<JestConfig> {
  const config = checked(given);
  const { rootDir, preset } = contextOf(config, folder);
  const projects = config.projects ?? preset.projects;
  if (!Array.isArray(projects) || projects.length === 0) return wrapProject(config, folder, settings);

  // Jest runs the projects alone, and their paths are relative to the file that lists them.
  const withProjects = (list: unknown[]): JestConfig =>
    ({
      ...config,
      projects: list.map((project) => wrapProject(checked(project), folder, settings)),
    }) as JestConfig;
  if (projects.every((project) => typeof project !== 'string')) return withProjects(projects);
  return readProjects(projects, { ...config, rootDir }, folder).then(withProjects);
}

function wrapProject(config: JestConfig, folder: string, settings: Settings): JestConfig {
  const { rootDir, preset } = contextOf(config, folder);
  const options = { ...(config.testEnvironmentOptions ?? preset.testEnvironmentOptions) };
  if (Object.keys(settings.environment).length > 0) {
    options.syringe = { ...settings.environment, ...(options.syringe as object) };
  }
  const runtime = config.runtime ?? preset.runtime;
  if (runtime && runtime !== RUNTIME) {
    options[OWN_RUNTIME] = findModule(runtime, rootDir);
    if (!options[OWN_RUNTIME]) throw notFound('runtime', runtime, rootDir);
  }
  return {
    ...config,
    transform: wrapTransform(config.transform, preset.transform, rootDir, settings.plugin),
    runtime: RUNTIME,
    ...(Object.keys(options).length > 0 && { testEnvironmentOptions: options }),
  };
}

function contextOf(config: JestConfig, folder: string): { rootDir: string; preset: JestConfig } {
  const rootDir = path.resolve(folder, expandRootDir(config.rootDir ?? '.', folder));
  return { rootDir, preset: config.preset ? loadPreset(config.preset, rootDir) : {} };
}

function checked(config: unknown): JestConfig {
  if (isTable(config) && typeof config.then !== 'function') return config;
  throw new TypeError(
    `withSyringeConfig() needs a Jest configuration, such as { preset: 'ts-jest' }, but it got ${show(config)}.`,
  );
}
