import { createRequire } from 'node:module';
import type { Config } from '@jest/types';
import { jestTooOld, OLDEST_JEST } from '@syringe/runtime/not-set-up';
import { loadPeer } from './peer';

type Manifest = { version: string };

/** Refuses a Jest that is too old, before any of its parts is loaded: those fail with words of their own. */
export function checkInstalledJest(): void {
  check(() => loadPeer<Manifest>('jest-config/package.json').version);
}

/** The same for the Jest that runs a project. Before 28, an environment is given its configuration in another shape. */
export function checkJestVersion(config: Config.ProjectConfig | undefined): void {
  check(() =>
    config
      ? (createRequire(config.testRunner)('jest-circus/package.json') as Manifest).version
      : '27 or older',
  );
}

function check(read: () => string): void {
  let version: string;
  try {
    version = read();
  } catch {
    // A runner of the user's own need not say which Jest it is for.
    return;
  }
  const [major, minor] = version.split('.').map((part) => parseInt(part));
  if (major > OLDEST_JEST[0] || (major === OLDEST_JEST[0] && minor >= OLDEST_JEST[1])) return;
  throw new Error(jestTooOld(`Jest ${version}`));
}
