import type { TransformOptions as BabelOptions } from '@babel/core';
import type { Transformer, TransformerFactory } from '@jest/transform';
import type * as JestUtil from 'jest-util';
import type { Options } from '@syringe/babel-plugin/options';
import { loadPeer } from '@syringe/jest-environment/peer';
import { stripTypes } from './strip-types';

const PLUGIN = require.resolve('@syringe/jest-environment/preset-plugin');

/** The transformer of files that have none. */
export const NO_COMPILER: Transformer = {
  process: (code, filename) => ({ code: /\.[cm]?ts$/.test(filename) ? stripTypes(code) : code }),
};

/** Whether a transformer's file is babel-jest itself. */
export function isBabelJest(file: string): boolean {
  return /[\\/]babel-jest[\\/]build[\\/]index\.js$/.test(file);
}

/** babel-jest's options, with the plugin added. */
export function withPlugin(own: unknown, options: Options): BabelOptions {
  const { plugins, ...rest } = own as BabelOptions;
  return { ...rest, plugins: [...(plugins ?? []), [PLUGIN, options]] };
}

/** Loads the user's transformer as Jest would. */
export async function loadCompiler(file: string, options: unknown): Promise<Transformer> {
  const { requireOrImportModule } = loadPeer<typeof JestUtil>('jest-util');
  const exported = await requireOrImportModule<Transformer | TransformerFactory<Transformer> | undefined>(
    file,
  );
  const isFactory = exported && 'createTransformer' in Object(exported);
  const made = isFactory
    ? await (exported as TransformerFactory<Transformer>).createTransformer(options)
    : (exported as Transformer | undefined);
  if (typeof made?.process === 'function' || typeof made?.processAsync === 'function') return made;
  throw new TypeError(
    `withSyringeConfig() cannot wrap ${file}, which is no transformer.\n\n` +
      'It must export process, processAsync, or a createTransformer that gives one of them.',
  );
}
