import path from 'node:path';
import * as say from '../messages/loading';
import type { ModuleLoader } from '../modules/module-loader';
import type { Mocks } from '../calls/mocks';
import type { CompiledModules } from '../modules/compiled-module';
import type { Namespaces } from '../modules/namespaces';
import type { Origins } from '../modules/origins';
import type { StandIns } from '../reach/stand-ins';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import type { Reporter } from '../scopes/reporter';
import type { OpenDoubles } from '../targets/open-doubles';
import { Placeholders } from '../targets/placeholders';
import { RecordedFakes } from '../targets/recorded-fakes';
import { UnloadedModule } from '../targets/unloaded-module';
import { obtain } from '../values/obtain';
import { printValue } from '../values/print';
import type { Realm } from '../values/realm';
import type { SetUps } from './before-load';
import { readOptions } from './options';

interface Needs {
  realm: Realm;
  ownership: Ownership;
  reporter: Reporter;
  loader: ModuleLoader;
  compiled: CompiledModules;
  origins: Origins;
  namespaces: Namespaces;
  openDoubles: OpenDoubles;
  mocks: Mocks;
  standIns: StandIns;
  setUps: SetUps;
}

const NEED_REAL_MODULE = ['noAutoMock', 'internalCalls'];

/** The verb `mock` with `load: false`, in its two steps. */
export class Unloader {
  private readonly modules = new Map<string, UnloadedModule>();
  private readonly fakes: RecordedFakes;

  constructor(private readonly needs: Needs) {
    this.fakes = new RecordedFakes(needs.realm, needs.ownership.tree.file, needs.mocks, needs.standIns);
  }

  /** Keeps a module from loading. */
  unload(importer: string, specifier: string): UnloadedModule {
    const { loader, origins, setUps } = this.needs;
    setUps.requireEntry('mock(…, { load: false })', importer);
    const file = origins.resolve(specifier, importer)!;
    const module = obtain(this.modules, file, () => this.create(importer, specifier, file));
    loader.replace(specifier, importer, module);
    return module;
  }

  /** Gives the module its fake. */
  mock(importer: string, specifier: string, isDefault: boolean, rawOptions: unknown): void {
    const { reporter, origins } = this.needs;
    const module = this.modules.get(origins.resolve(specifier, importer)!)!;
    const options = readOptions('mock', rawOptions, ['load', 'verify', ...NEED_REAL_MODULE], ['with']);
    const impossible = NEED_REAL_MODULE.find((name) => options[name]);
    if (impossible) throw new Refusal(say.needsRealModule(impossible));
    if (!('with' in options)) return;
    if (!isDefault && !module.accepts(options.with)) {
      throw new Refusal(say.notAModuleFake(module.label, printValue(options.with)));
    }
    const [stale] = module.give(options.with, isDefault);
    if (stale === undefined) return;
    const label = `${module.label}.${stale}`;
    reporter.warn(`read early ${label}`, () => say.readBeforeFake(label, reporter.where()));
  }

  private create(importer: string, specifier: string, file: string): UnloadedModule {
    const { realm, ownership, reporter, loader, compiled, namespaces, openDoubles } = this.needs;
    const found = loader.find(specifier, importer);
    if (!found) throw new Refusal(say.unresolved(specifier, reporter.nameOfFile(importer)));
    const name = specifier.startsWith('.') ? reporter.nameOfFile(file) : specifier;
    if (found.isLoaded || compiled.get(file)) {
      reporter.warn(`loaded ${file}`, () => say.alreadyLoaded(name, reporter.where()));
    }

    const refuse = (label: string): never =>
      reporter.raise(ownership.owner(), reporter.failure(say.usedAsData(label, name)));
    const placeholders = new Placeholders(realm, openDoubles, refuse);
    const module = new UnloadedModule(
      labelOf(name),
      { ...found, file },
      placeholders,
      this.fakes,
      () => !ownership.suspended,
    );
    namespaces.remember(module.exports, file);
    return module;
  }
}

/** `db` for `src/db/index.ts`, and `fs` for `node:fs`. */
function labelOf(name: string): string {
  return path.posix.basename(name.replace(/^node:|(?:\/index)?\.\w+$/g, ''));
}
