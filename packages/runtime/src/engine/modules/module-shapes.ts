import { isFn, isHolder, isNamespace, isPlain, isProxy, type Holder } from '../values/basics';
import { builtInName } from '../values/built-ins';
import { peek } from '../values/read';
import type { ImportedValues } from './imported-values';
import type { Namespaces } from './namespaces';
import type { Origins } from './origins';

/** A value that is a module. */
export interface FoundModule {
  exports: Holder;
  file: string | undefined;
}

/** Recognises a module in each shape that it can arrive in. */
export class ModuleShapes {
  constructor(
    private readonly origins: Origins,
    private readonly imported: ImportedValues,
    private readonly namespaces: Namespaces,
  ) {}

  /** The module that a value is, if any. */
  moduleOf(value: Holder): FoundModule | undefined {
    if (isProxy(value)) return undefined;
    return this.asInteropCopy(value) ?? this.asNamespace(value) ?? asBuiltIn(value) ?? this.asCommonJs(value);
  }

  /** `import * as` of a CommonJS module gives each importer its own copy, with the real exports as `default`. */
  private asInteropCopy(value: Holder): FoundModule | undefined {
    const exports =
      isCompiledEsModule(value) || !Object.hasOwn(value, 'default') ? undefined : peek(value, 'default');
    if (!isHolder(exports) || exports === value) return undefined;
    const importedFile = this.importedFile(value);
    const wasImported = !isNamespace(value) && this.cameByImport(value);
    // Babel's copies and native namespaces have no prototype. Any other object counts only if an `import` gave it.
    if (!wasImported && Object.getPrototypeOf(value) !== null) return undefined;

    const file =
      builtInName(exports) ??
      (wasImported ? importedFile : undefined) ??
      this.namespaces.commonJsFile(exports);
    if (file === undefined) return undefined;
    this.namespaces.remember(exports, file);
    return { exports, file: importedFile ?? file };
  }

  /** An ES module, native or compiled, or whatever a `require()` gave. */
  private asNamespace(value: Holder): FoundModule | undefined {
    if (!isEsModule(value) && !this.imported.wholeModuleSite(value)) return undefined;
    return { exports: value, file: this.importedFile(value) ?? this.namespaces.commonJsFile(value) };
  }

  /** The `module.exports` of a CommonJS module, as a default import or from code that was not compiled. */
  private asCommonJs(value: Holder): FoundModule | undefined {
    const origin = this.imported.originOf(value);
    const isDefault = origin !== undefined && (origin.name ?? 'default') === 'default';
    const isStranger = !this.imported.importOf(value) && (isPlain(value) || isFn(value));
    // Searching the registry is slow, so skip it for a value that cannot be a module's exports.
    const file = isDefault || isStranger ? this.namespaces.commonJsFile(value) : undefined;
    return file === undefined ? undefined : { exports: value, file: isDefault ? origin.file : file };
  }

  /** The file that the syntax names, where it takes the value as a whole module. */
  private importedFile(value: Holder): string | undefined {
    const site = this.imported.wholeModuleSite(value);
    const origin = site ? this.origins.at(site, 0) : this.imported.originOf(value);
    return origin?.name === undefined ? origin?.file : undefined;
  }

  private cameByImport(value: Holder): boolean {
    const site = this.imported.wholeModuleSite(value);
    return site ? site.binding.kind !== 'require' : this.importedFile(value) !== undefined;
  }
}

function asBuiltIn(value: Holder): FoundModule | undefined {
  const file = builtInName(value);
  return file === undefined ? undefined : { exports: value, file };
}

function isCompiledEsModule(value: Holder): boolean {
  return !isNamespace(value) && peek(value, '__esModule') === true;
}

/** Whether a module is an ES module, native or compiled. */
export function isEsModule(exports: Holder): boolean {
  return isNamespace(exports) || isCompiledEsModule(exports);
}

/** Whether a module's exports are an ordinary object: no ES module, and no built-in. */
export function isHandWritten(exports: Holder): boolean {
  return !isEsModule(exports) && !builtInName(exports);
}
