import { createRequire } from 'node:module';

/** The ways from Jest down to a package. Not every installer hoists, and another version may be above. */
const CHAINS = [['jest', 'jest-cli', 'jest-config'], ['jest', 'jest-cli', '@jest/core', 'jest-runner'], []];

const found = new Map<string, string>();

/** The file of the user's own copy of one of Jest's packages. The copy that Jest itself would use comes first. */
export function resolvePeer(name: string): string {
  const file = found.get(name) ?? search(name);
  found.set(name, file);
  return file;
}

/** Loads the user's own copy of one of Jest's packages. */
export function loadPeer<T>(name: string): T {
  return require(resolvePeer(name)) as T;
}

function search(name: string): string {
  for (const chain of CHAINS) {
    // The program that is running comes first: a linked Syringe has a Jest of its own beside it.
    for (const from of [require.main?.filename ?? __filename, __filename]) {
      try {
        return [...chain, name].reduce((importer, each) => createRequire(importer).resolve(each), from);
      } catch {
        continue;
      }
    }
  }
  throw new Error(
    `Syringe needs ${name}, which is not installed.\n\nInstall it: npm install --save-dev ${name}`,
  );
}
