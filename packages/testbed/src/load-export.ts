import { createRequire } from 'node:module';
import type { ConstructorParameter } from '@syringe/runtime/connection';

type Imported = NonNullable<ConstructorParameter['imported']>;

/**
 * Loads the value that a constructor's type refers to. TypeScript dropped that import, so its module may
 * load here for the first time. An interface has no value, and a file of types may not resolve at all.
 */
export async function loadExport(imported: Imported): Promise<unknown> {
  const exports = await (imported.load ? imported.load() : loadModule(imported));
  return imported.names.reduce((value, name) => {
    const holder = value as Record<string, unknown> | undefined;
    // The default export of a CommonJS module is the module.
    return name === 'default' && holder && !(name in holder) ? holder : holder?.[name];
  }, exports);
}

async function loadModule({ specifier, importer, esm }: Imported): Promise<unknown> {
  const load = createRequire(importer);
  let file: string;
  try {
    file = load.resolve(specifier);
  } catch {
    return undefined;
  }
  if (/\.d\.[cm]?ts$/.test(file)) return undefined;

  // It must load as the importer would load it, or Jest would make a second copy. A package may have two
  // builds, so it goes by its name.
  const isPackage = /[\\/]node_modules[\\/]/.test(file) && !specifier.startsWith('.');
  return esm ? import(isPackage ? specifier : file) : load(specifier);
}
