import { isNamespace, isProxy, type Holder } from '../values/basics';
import { builtInName } from '../values/built-ins';
import { obtain } from '../values/obtain';
import type { ModuleRegistry } from './module-registry';
import type { Site } from './site';

/** Knows which values are modules. */
export class Namespaces {
  /** The file whose `module.exports` a value is, or null where the registry was searched in vain. */
  private readonly files = new WeakMap<object, string | null>();

  constructor(private readonly registry: ModuleRegistry) {}

  /** Whether a value is plainly a module. It is cheap enough for the shim. */
  isModule(value: Holder): boolean {
    if (isProxy(value)) return false;
    return (
      isNamespace(value) ||
      Object.getOwnPropertyDescriptor(value, '__esModule')?.value === true ||
      builtInName(value) !== undefined ||
      typeof this.files.get(value) === 'string'
    );
  }

  /** Whether the value after `depth` properties of a site's path is a module. */
  isModuleAt(site: Site, depth: number, value: Holder): boolean {
    return site.isWholeModule(depth) || this.isModule(value);
  }

  /** The file whose `module.exports` a value is. The first search for each value is slow. */
  commonJsFile(value: Holder): string | undefined {
    const search = (): string | null =>
      this.registry.loaded().find(([, exports]) => exports === value)?.[0] ?? null;
    return obtain(this.files, value, search) ?? undefined;
  }

  /** Records that a value is a file's `module.exports`. */
  remember(exports: Holder, file: string): void {
    this.files.set(exports, file);
  }
}
