import { isFn, isHolder, isNamespace, isPlain, isProxy, type Holder } from '../values/basics';
import { builtInName } from '../values/built-ins';
import { stubs } from '../values/identity';
import { peek } from '../values/read';
import type { ImportedValues } from './imported-values';
import type { Namespaces } from './namespaces';
import type { Origins } from './origins';

/** A value that is a module. */
export interface FoundModule {
  exports: Holder;
  file: string | undefined;
}

/** What it takes to recognise a module. */
export interface ModuleNeeds {
  origins: Origins;
  imported: ImportedValues;
  namespaces: Namespaces;
}

/**
 * The module that a value is, if any, in each form that one can arrive in. Without `isNamed`, which says that a test
 * has named it, only what is plainly a module counts.
 */
export function moduleOf(needs: ModuleNeeds, value: Holder, isNamed: boolean): FoundModule | undefined {
  const stub = stubs.get(value);
  if (stub) return stub.file === undefined ? undefined : { exports: value, file: stub.file };
  if (isProxy(value) || !(isNamed || needs.namespaces.isModule(value))) return undefined;
  return (
    asInteropCopy(needs, value) ?? asNamespace(needs, value) ?? asBuiltIn(value) ?? asCommonJs(needs, value)
  );
}

/** `import * as` of a CommonJS module gives each importer its own copy, with the real exports as `default`. */
function asInteropCopy(needs: ModuleNeeds, value: Holder): FoundModule | undefined {
  const exports =
    isCompiledEsModule(value) || !Object.hasOwn(value, 'default') ? undefined : peek(value, 'default');
  if (!isHolder(exports) || exports === value) return undefined;
  const named = importedFile(needs, value);
  const wasImported = named === 'node:process' || (!isNamespace(value) && cameByImport(needs, value));
  // Babel's copies and native namespaces have no prototype. Any other object counts only if an `import` gave it.
  if (!wasImported && Object.getPrototypeOf(value) !== null) return undefined;

  const file =
    builtInName(exports) ?? (wasImported ? named : undefined) ?? needs.namespaces.commonJsFile(exports);
  if (file === undefined) return undefined;
  needs.namespaces.remember(exports, file);
  return { exports, file: named ?? file };
}

/** An ES module, native or compiled, or whatever a `require()` gave. */
function asNamespace(needs: ModuleNeeds, value: Holder): FoundModule | undefined {
  if (!isEsModule(value) && !needs.imported.wholeModuleSite(value)) return undefined;
  return { exports: value, file: importedFile(needs, value) ?? needs.namespaces.commonJsFile(value) };
}

function asBuiltIn(value: Holder): FoundModule | undefined {
  const file = builtInName(value);
  return file === undefined ? undefined : { exports: value, file };
}

/** The `module.exports` of a CommonJS module, as a default import or from code that was not compiled. */
function asCommonJs({ imported, namespaces }: ModuleNeeds, value: Holder): FoundModule | undefined {
  const origin = imported.originOf(value);
  const isDefault = origin !== undefined && (origin.name ?? 'default') === 'default';
  const isStranger = !imported.importOf(value) && (isPlain(value) || isFn(value));
  // Searching the registry is slow, so skip it for a value that cannot be a module's exports.
  const file = isDefault || isStranger ? namespaces.commonJsFile(value) : undefined;
  return file === undefined ? undefined : { exports: value, file: isDefault ? origin.file : file };
}

/** The file that the syntax names, where it takes the value as a whole module. */
function importedFile({ imported, origins }: ModuleNeeds, value: Holder): string | undefined {
  const site = imported.wholeModuleSite(value);
  const origin = site ? origins.at(site, 0) : imported.originOf(value);
  return origin?.name === undefined ? origin?.file : undefined;
}

function cameByImport(needs: ModuleNeeds, value: Holder): boolean {
  const site = needs.imported.wholeModuleSite(value);
  return site ? site.binding.kind !== 'require' : importedFile(needs, value) !== undefined;
}

function isCompiledEsModule(value: Holder): boolean {
  if (isNamespace(value)) return false;
  return peek(value, '__esModule') === true || stubs.get(value)?.file !== undefined;
}

/** Whether a module is an ES module, native or compiled. One that never loads passes for one. */
export function isEsModule(exports: Holder): boolean {
  return isNamespace(exports) || isCompiledEsModule(exports);
}

/** Whether a module's exports are an ordinary object: no ES module, and no built-in. */
export function isHandWritten(exports: Holder): boolean {
  return !isEsModule(exports) && !builtInName(exports);
}
