import path from 'node:path';
import type { Config } from '@jest/types';
import { findModule, expandRootDir, loadPreset, notFound } from './jest-modules';
import { readProjects } from './projects';
import { isTable, mergeSettings, settingsIn, show, type Settings } from './settings';
import { unwrap } from './unwrap';
import { RUNTIME } from './wrappers';
import { wrapTransform } from './wrap-transform';

type JestConfig = Config.InitialOptions;

/** Adds Syringe to the configuration of `file`, and to each of its projects. */
export function wrapConfig(
  given: unknown,
  file: string,
  options: Settings,
): JestConfig | Promise<JestConfig> {
  const config = checked(given);
  const folder = path.dirname(file);
  const { rootDir, preset } = contextOf(config, folder);
  const projects = config.projects ?? preset.projects;
  if (!Array.isArray(projects) || projects.length === 0) {
    return wrapProject(config, folder, { over: options });
  }

  // Jest runs the projects alone, and their paths are relative to the file that lists them.
  const under = mergeSettings(unwrap(config).settings, options, settingsIn(config));
  const withProjects = (list: unknown[]): JestConfig =>
    ({
      ...(list.some(isPath) ? wrapProject(config, folder, { over: options }) : config),
      projects: list.map((each) => (isPath(each) ? each : wrapProject(checked(each), folder, { under }))),
    }) as JestConfig;
  if (!projects.some(isPath)) return withProjects(projects);
  // A project may require the root's file and spread it, so that has to finish loading, and to show its options.
  const reading = Promise.resolve().then(() => readProjects(projects, rootDir, file));
  return Object.assign(reading.then(withProjects), config);
}

/** A root's settings go `under` those that a project has already. Those of a call go `over` an earlier call's. */
function wrapProject(
  config: JestConfig,
  folder: string,
  { under, over }: { under?: Settings; over?: Settings },
): JestConfig {
  const { rootDir, preset } = contextOf(config, folder);
  const [own, inherited] = [unwrap(config), unwrap(preset)];
  const settings = mergeSettings(
    inherited.settings,
    under,
    own.settings,
    over,
    settingsIn(preset),
    settingsIn(config),
  );
  const runtimeName = own.runtime ?? inherited.runtime;
  const runtime = runtimeName && findModule(runtimeName, rootDir);
  if (runtimeName && !runtime) throw notFound('runtime', runtimeName, rootDir);
  // A wrapped preset has taken in its own preset, which Jest would not read.
  const fromPreset = inherited.implied
    ? { ...inherited.transform, ...inherited.implied }
    : inherited.transform;
  return {
    ...config,
    transform: wrapTransform(own.transform, fromPreset, { ...settings, runtime, rootDir }),
    runtime: RUNTIME,
  };
}

function contextOf(config: JestConfig, folder: string): { rootDir: string; preset: JestConfig } {
  const rootDir = path.resolve(folder, expandRootDir(config.rootDir ?? '.', folder));
  return { rootDir, preset: config.preset ? loadPreset(config.preset, rootDir) : {} };
}

function isPath(project: unknown): project is string {
  return typeof project === 'string';
}

function checked(config: unknown): JestConfig {
  if (isTable(config) && typeof config.then !== 'function') return config;
  throw new TypeError(
    `withSyringeConfig() needs a Jest configuration, such as { preset: 'ts-jest' }, but it got ${show(config)}.`,
  );
}
