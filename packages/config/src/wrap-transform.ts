import type { Config } from '@jest/types';
import { resolvePeer } from '@syringe/jest-environment/peer';
import { findModule, notFound } from './jest-modules';
import { isTable, show, type PluginOptions } from './settings';
import { CAN_STRIP_TYPES } from './strip-types';
import { TRANSFORMER, type TransformerOptions } from './wrappers';

type Transform = Config.InitialOptions['transform'];
type Entry = [file: string, options: Record<string, unknown>];

const JEST_DEFAULT = { '\\.[jt]sx?$': 'babel-jest' };
/** The project's code that no transformer takes, such as a workspace that is already built. */
const UNCOMPILED = `^(?!.*[\\\\/]node_modules[\\\\/]).*\\.[cm]?${CAN_STRIP_TYPES ? '[jt]' : 'j'}s$`;

/** Puts Syringe's transformer around each of the user's, in the order in which Jest would try them. */
export function wrapTransform(
  own: Transform,
  preset: Transform,
  rootDir: string,
  plugin: PluginOptions,
): Transform {
  if (!isTable(own ?? {})) {
    throw new TypeError(`withSyringeConfig() needs transform to be an object, but it is ${show(own)}.`);
  }
  const entry = (options: Pick<TransformerOptions, 'compiler'>): Entry => [
    TRANSFORMER,
    { ...options, plugin, rootDir },
  ];
  const transform = own || preset ? { ...own, ...preset, ...own } : JEST_DEFAULT;
  const wrapped: Record<string, Entry> = {};
  for (const [pattern, given] of Object.entries(transform)) {
    const [name, options = {}] = [given].flat() as [unknown, Entry[1]?];
    if (typeof name !== 'string') {
      throw new TypeError(
        `withSyringeConfig() cannot wrap the transformer for '${pattern}', which is ${show(given)}.\n\n` +
          "Give a module's name, or a name with options: ['ts-jest', { useESM: true }]",
      );
    }
    wrapped[pattern] =
      name === TRANSFORMER ? [name, options] : entry({ compiler: [findTransformer(name, rootDir), options] });
  }
  wrapped[UNCOMPILED] ??= entry({});
  return wrapped;
}

function findTransformer(name: string, rootDir: string): string {
  // Jest takes this one name to mean its own copy.
  const file = name === 'babel-jest' ? resolvePeer(name) : findModule(name, rootDir);
  if (!file) throw notFound('transformer', name, rootDir);
  return file;
}
