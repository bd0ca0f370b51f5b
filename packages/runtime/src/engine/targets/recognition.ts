import { types } from 'node:util';
import type { Spy } from '../calls/spy';
import { missingPlugin } from '../messages/imports';
import { builtAtEachRead, notATarget } from '../messages/targets';
import type { CompiledModules } from '../modules/compiled-module';
import type { ImportedValues } from '../modules/imported-values';
import { isHandWritten, type FoundModule, type ModuleShapes } from '../modules/module-shapes';
import type { Namespaces } from '../modules/namespaces';
import type { Origin, Origins } from '../modules/origins';
import type { ClientViews } from '../reach/client-views';
import { spyOf } from '../reach/stand-ins';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import { isFn, isHolder, type Holder, type Key } from '../values/basics';
import { doubles, realOf } from '../values/identity';
import { methodNames } from '../values/methods';
import { exportNames, read } from '../values/read';
import type { Target } from './target';
import { ValueTarget } from './value-target';

/** Turns a value into a target. */
export class Recognition {
  constructor(
    private readonly ownership: Ownership,
    private readonly compiled: CompiledModules,
    private readonly origins: Origins,
    private readonly imported: ImportedValues,
    private readonly namespaces: Namespaces,
    private readonly shapes: ModuleShapes,
    private readonly clients: ClientViews,
  ) {}

  /** The target that a verb was given. */
  named(verb: string, given: unknown): Target {
    if (!isHolder(given) || types.isPromise(given)) throw new Refusal(notATarget(verb, given));
    const rebuilt = this.imported.takeRebuilt(given);
    if (rebuilt && !this.clients.isView(given)) throw new Refusal(builtAtEachRead(verb, rebuilt));
    if (!this.clients.isView(given)) return this.recognise(given, true, undefined);
    // Reading a function through the view is what mocks it.
    const readView = (key: Key): unknown => realOf(read(given, key));
    return new ValueTarget(realOf(given), undefined, undefined, false, readView, this.imported);
  }

  /** A value inside a target. */
  inner(value: Holder, origin?: Origin): Target {
    return this.recognise(value, false, origin);
  }

  /** Refuses an import where there is no plugin to take its uses to the shim. */
  requirePlugin(): void {
    if (!this.compiled.first) throw new Refusal(missingPlugin());
  }

  private recognise(given: Holder, isNamed: boolean, origin: Origin | undefined): Target {
    const real = realOf(given);
    const mayBeModule = !doubles.has(real) && !spyOf(real) && (isNamed || this.namespaces.isModule(real));
    const module = mayBeModule ? this.shapes.moduleOf(real) : asUnloadedModule(real);
    const spy = spyOf(given);
    if (module) return this.asModule(module, spy, isNamed);
    const { imported } = this;
    return new ValueTarget(
      real,
      spy,
      origin ?? imported.originOf(real),
      isNamed,
      this.readerOf(real),
      imported,
    );
  }

  private asModule({ exports, file }: FoundModule, spy: Spy | undefined, isNamed: boolean): Target {
    this.requirePlugin();
    const origin = this.origins.locate(file, []);
    const read = this.readerOf(exports);
    return {
      value: exports,
      spy,
      origin,
      isModule: true,
      isNamed,
      label: origin ? `the module ${origin.label}` : 'the module',
      keys: () => exportNames(exports),
      names() {
        const exported = exportNames(exports).filter((name) => isFn(read(name)));
        return isHandWritten(exports) ? [...new Set([...exported, ...methodNames(exports)])] : exported;
      },
      read,
      originOf: (key) => (typeof key === 'string' ? this.origins.locate(file, [key]) : undefined),
    };
  }

  private readerOf(holder: Holder): Target['read'] {
    return (key) => this.ownership.unmocked(() => read(holder, key));
  }
}

function asUnloadedModule(exports: Holder): FoundModule | undefined {
  const file = doubles.get(exports)?.file;
  return file === undefined ? undefined : { exports, file };
}
