import { createRequire } from 'node:module';
import type { Config } from '@jest/types';

const OLDEST = [29, 7];

/** Refuses a Jest that is too old. Before 28, an environment is given its configuration in another shape. */
export function checkJestVersion(config: Config.ProjectConfig | undefined): void {
  const version = config ? versionOfRunner(config.testRunner) : '27 or older';
  if (version === undefined) return;
  const [major, minor] = version.split('.').map((part) => parseInt(part));
  if (major > OLDEST[0] || (major === OLDEST[0] && minor >= OLDEST[1])) return;
  throw new Error(
    `Syringe needs Jest ${OLDEST.join('.')} or later, but this is Jest ${version}.\n\n` +
      'Upgrade it: npm install --save-dev jest@30',
  );
}

function versionOfRunner(testRunner: string): string | undefined {
  try {
    return (createRequire(testRunner)('jest-circus/package.json') as { version: string }).version;
  } catch {
    // A runner of the user's own need not say which Jest it is for.
    return undefined;
  }
}
