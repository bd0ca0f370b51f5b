import type { Config } from '@jest/types';
import { resolvePeer } from '@syringe/jest-environment/peer';
import { findModule, notFound } from './jest-modules';
import { isTable, show } from './settings';
import { CAN_STRIP_TYPES } from './strip-types';
import { TRANSFORMER, type ProjectSettings, type TransformerOptions } from './wrappers';

type Transform = Config.InitialOptions['transform'];

const JEST_DEFAULT = { '\\.[jt]sx?$': 'babel-jest' };
/** The transformer of `preset: 'syringe'`, which is babel-jest with a plugin that takes no options. */
const OWN_PRESET = require.resolve('@syringe/jest-environment/transformer');
/** The project's code that no transformer takes, such as a workspace that is already built. */
const UNCOMPILED = `^(?!.*[\\\\/]node_modules[\\\\/]).*\\.(?:jsx|[cm]?${CAN_STRIP_TYPES ? '[jt]' : 'j'}s)$`;

/** Puts Syringe's transformer around each of the user's, in the order in which Jest would try them. */
export function wrapTransform(own: Transform, preset: Transform, project: ProjectSettings): Transform {
  if (!isTable(own ?? {})) {
    throw new TypeError(`withSyringeConfig() needs transform to be an object, but it is ${show(own)}.`);
  }
  const wrapped: NonNullable<Transform> = {};
  const add = (pattern: string, options: Omit<TransformerOptions, keyof ProjectSettings>): void =>
    void (wrapped[pattern] ??= [TRANSFORMER, { ...project, ...options }]);
  const transform = own || preset ? { ...own, ...preset, ...own } : JEST_DEFAULT;
  for (const [pattern, given] of Object.entries(transform)) {
    const [name, options = {}] = [given].flat() as [unknown, Record<string, unknown>?];
    if (typeof name !== 'string') {
      throw new TypeError(
        `withSyringeConfig() cannot wrap the transformer for '${pattern}', which is ${show(given)}.\n\n` +
          "Give a module's name, or a name with options: ['ts-jest', { useESM: true }]",
      );
    }
    add(pattern, { compiler: [findTransformer(name, project.rootDir), options], isImplied: !own?.[pattern] });
  }
  add(UNCOMPILED, {});
  return wrapped;
}

function findTransformer(name: string, rootDir: string): string {
  // Jest takes this one name to mean its own copy.
  const file =
    name === 'babel-jest' || name === OWN_PRESET ? resolvePeer('babel-jest') : findModule(name, rootDir);
  if (!file) throw notFound('transformer', name, rootDir);
  return file;
}
