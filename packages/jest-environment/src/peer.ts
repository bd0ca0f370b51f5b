import { createRequire } from 'node:module';

/**
 * Loads the user's own copy of one of Jest's packages. The copy that Jest itself would use comes first,
 * since another version may be hoisted above it.
 */
export function loadPeer<T>(name: string): T {
  const dependents = [['jest', 'jest-cli', 'jest-config'], []];
  for (const from of [__filename, require.main?.filename ?? __filename]) {
    for (const chain of dependents) {
      let file: string;
      try {
        file = [...chain, name].reduce((importer, each) => createRequire(importer).resolve(each), from);
      } catch {
        continue;
      }
      return require(file) as T;
    }
  }
  throw new Error(
    `Syringe needs ${name}, which is not installed.\n\nInstall it: npm install --save-dev ${name}`,
  );
}
