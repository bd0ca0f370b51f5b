import type { JestEnvironment } from '@jest/environment';
import type { Config } from '@jest/types';
import { attach } from '@syringe/jest-environment/attach';
import { resolvePeer } from '@syringe/jest-environment/peer';
import { withDocblockOptions } from './docblock';
import { loadDefault } from './jest-modules';
import { TRANSFORMER, type TransformerOptions } from './wrappers';

type Arguments = [
  config: Config.ProjectConfig,
  environment: JestEnvironment,
  resolver: unknown,
  transformer: unknown,
  files: unknown,
  coverage: unknown,
  testFile: string,
];

/**
 * Makes Jest's own runtime, after adding Syringe to the environment. This is the one place where Jest hands
 * over whichever environment a file has, before any setup file runs.
 */
export default function Runtime(...args: Arguments): object {
  const [config, environment, , , , , testFile] = args;
  refuseUnwrapped(config);
  // Jest gives a file's own options to the environment alone.
  attach(environment, withDocblockOptions(config, testFile));
  const { runtime } = config.transform[0][2] as unknown as TransformerOptions;
  const file = runtime ?? resolvePeer('jest-runtime');
  return new (loadDefault<new (...args: Arguments) => object>(file))(...args);
}

function refuseUnwrapped({ transform }: Config.ProjectConfig): void {
  const [pattern, file] = transform.find(([, each]) => each !== TRANSFORMER) ?? [];
  if (transform.length > 0 && file === undefined) return;
  throw new Error(
    `${file ? `The transformer for '${pattern}', ${file},` : 'transform'} was set after withSyringeConfig(), ` +
      'so no mock would reach those files.\n\nCall withSyringeConfig() last, around the whole configuration.',
  );
}
