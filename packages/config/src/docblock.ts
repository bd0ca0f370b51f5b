import { readFileSync } from 'node:fs';
import type { Config } from '@jest/types';
import type * as Docblock from 'jest-docblock';
import { loadPeer } from '@syringe/jest-environment/peer';

/** A project's configuration with the options of a test file's `@jest-environment-options` comment laid over it. */
export function withDocblockOptions(config: Config.ProjectConfig, testFile: string): Config.ProjectConfig {
  const { extract, parse } = loadPeer<typeof Docblock>('jest-docblock');
  const json = parse(extract(readFileSync(testFile, 'utf8')))['jest-environment-options'];
  if (typeof json !== 'string') return config;
  return { ...config, testEnvironmentOptions: { ...config.testEnvironmentOptions, ...JSON.parse(json) } };
}
