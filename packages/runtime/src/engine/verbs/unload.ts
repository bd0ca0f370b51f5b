import { builtinModules, isBuiltin } from 'node:module';
import path from 'node:path';
import {
  alreadyLoaded,
  needsRealModule,
  notAModuleFake,
  readBeforeFake,
  unresolved,
  usedAsData,
} from '../messages/loading';
import { Level } from '../modules/site-caches';
import { shownBy } from '../properties/overrides';
import { Refusal } from '../scopes/refusal';
import { ModuleShapes } from '../stubs/module-shapes';
import type { StubOptions } from '../stubs/stubs';
import { UnloadedModule } from '../targets/unloaded-module';
import { obtain } from '../values/obtain';
import { printValue } from '../values/print';
import { requireEntry } from './before-load';
import { readOptions } from './options';
import type { VerbNeeds } from './verb-needs';

const NEED_REAL_MODULE = ['noAutoMock', 'internalCalls'];

/** The verb `mock` with `load: false`, in its two steps. */
export class Unloader {
  private readonly modules = new Map<string, UnloadedModule>();
  private readonly shapes: ModuleShapes;
  /** What one module passes on from another is the same stub in both. */
  private readonly made: StubOptions['made'] = new Map();

  constructor(private readonly needs: VerbNeeds) {
    this.shapes = new ModuleShapes(needs);
  }

  /** Keeps a module from loading. */
  unload(importer: string, specifier: string): UnloadedModule {
    const { ownership, loader, origins, caches } = this.needs;
    requireEntry(this.needs, 'mock(…, { load: false })', importer);
    ownership.noteMocking(ownership.tree.file);
    caches.raiseTo(Level.Stubs);
    const file = origins.resolve(specifier, importer)!;
    // `fs.promises` is `fs/promises`.
    for (const inner of builtinModules) {
      if (holderOfBuiltIn(`node:${inner}`)?.file === file) this.unload(importer, inner);
    }
    const module = obtain(this.modules, file, () => this.create(importer, specifier, file));
    loader.replace(specifier, importer, module);
    return module;
  }

  /** Gives the module its fake. */
  mock(importer: string, specifier: string, isDefault: boolean, rawOptions: unknown): void {
    const { messenger, origins } = this.needs;
    const module = this.modules.get(origins.resolve(specifier, importer)!)!;
    const options = readOptions('mock', rawOptions, ['load', 'verify', ...NEED_REAL_MODULE], ['with']);
    const impossible = NEED_REAL_MODULE.find((name) => options[name]);
    if (impossible) throw new Refusal(needsRealModule(impossible));
    if (!('with' in options)) return;
    if (!isDefault && !module.accepts(options.with)) {
      throw new Refusal(notAModuleFake(module.label, printValue(options.with)));
    }
    const [stale] = module.give(options.with, isDefault);
    if (stale === undefined) return;
    const label = `${module.label}.${String(stale)}`;
    messenger.warn(`read early ${label}`, () => readBeforeFake(label, messenger.where()));
  }

  private create(importer: string, specifier: string, file: string): UnloadedModule {
    const { needs, made } = this;
    const { ownership, messenger, loader, compiled, origins, namespaces, overrides } = needs;
    const found = loader.find(specifier, importer);
    if (!found) throw new Refusal(unresolved(specifier, messenger.nameOfFile(importer), messenger.words));
    const name = specifier.startsWith('.') ? messenger.nameOfFile(file) : specifier;
    if (found.isLoaded || compiled.get(file)) {
      messenger.warn(`loaded ${file}`, () => alreadyLoaded(name, messenger.where()));
    }

    const refuse = (label: string): never =>
      messenger.raise(ownership.owner(), messenger.failure(usedAsData(label, name)));
    const options = { made, holders: [], refuse };
    const module = new UnloadedModule(
      needs,
      labelOf(name),
      { ...found, file },
      this.shapes.of(found.file),
      options,
    );
    namespaces.remember(module.exports, file);
    const holder = holderOfBuiltIn(file);
    if (holder) {
      overrides.set(
        ownership.tree.file,
        origins.locate(holder.file, [holder.key])!,
        shownBy(() => module.exports),
      );
    }
    return module;
  }
}

/** Where a built-in such as `node:fs/promises` is also an export of another. */
function holderOfBuiltIn(file: string): { file: string; key: string } | undefined {
  const [, holder, key] = /^(node:\w+)\/(promises|types|strict)$/.exec(file) ?? [];
  return holder && holder !== 'node:inspector' ? { file: holder, key } : undefined;
}

/** `db` for `src/db/index.ts`, `fs` for `node:fs`, and `fs.promises` for `fs/promises`. */
function labelOf(name: string): string {
  const plain = name.replace(/^node:/, '');
  return isBuiltin(name)
    ? plain.replace('/', '.')
    : path.posix.basename(plain.replace(/(?:\/index)?\.\w+$/, ''));
}
