import { createRequire } from 'node:module';
import type { ConstructorParameter } from '@syringe/runtime/connection';

/**
 * Loads the value that a constructor's type refers to. TypeScript dropped that import, so its module may
 * load here for the first time. An interface has no value, and a file of types may not resolve at all.
 */
export async function loadExport({
  specifier,
  importer,
  names,
}: NonNullable<ConstructorParameter['imported']>): Promise<unknown> {
  const load = createRequire(importer);
  let file: string;
  try {
    file = load.resolve(specifier);
  } catch {
    return undefined;
  }
  if (/\.d\.[cm]?ts$/.test(file)) return undefined;

  let exports: unknown;
  try {
    exports = load(specifier);
  } catch (error) {
    if (!/^ERR_REQUIRE_(?:ESM|ASYNC_MODULE)$/.test((error as { code?: string }).code ?? '')) throw error;
    exports = await import(file);
  }
  return names.reduce((value, name) => {
    const holder = value as Record<string, unknown> | undefined;
    // The default export of a CommonJS module is the module.
    return name === 'default' && holder && !(name in holder) ? holder : holder?.[name];
  }, exports);
}
