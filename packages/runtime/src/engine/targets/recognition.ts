import { types } from 'node:util';
import type { Spy } from '../calls/spy';
import { missingPlugin } from '../messages/imports';
import { builtAtEachRead, notATarget } from '../messages/targets';
import { objectLabel } from '../modules/labels';
import { isHandWritten, moduleOf, type FoundModule } from '../modules/module-forms';
import type { Origin } from '../modules/origins';
import { Refusal } from '../scopes/refusal';
import { spyOf } from '../stand-ins/stand-ins';
import { isFn, isHolder, isProxy, type Holder, type Key } from '../values/basics';
import { builtInName } from '../values/built-ins';
import { realOf, stubs } from '../values/identity';
import { isData } from '../values/kinds';
import { isMethod, membersOf, methodNames } from '../values/methods';
import { exportNames, lineage, read, UNSEEN } from '../values/read';
import type { Target, TargetNeeds } from './target';

/** The target that a verb was given. */
export function findTarget(needs: TargetNeeds, verb: string, given: unknown): Target {
  const { imported, clients } = needs;
  if (!isHolder(given) || types.isPromise(given)) throw new Refusal(notATarget(verb, given));
  const rebuilt = imported.takeRebuilt(given);
  // Reading a function through the view is what mocks it.
  if (clients.isView(given)) return new ValueTarget(needs, realOf(given), undefined, undefined, false, given);
  if (rebuilt) throw new Refusal(builtAtEachRead(verb, rebuilt));
  return recognise(needs, given, true, undefined);
}

/** A value inside a target, as a target. */
export function innerTarget(needs: TargetNeeds, value: Holder, origin?: Origin): Target {
  return recognise(needs, value, false, origin);
}

/** The prototype of a class, as a target. */
export function prototypeOf(needs: TargetNeeds, { value, origin }: Target): Target {
  return innerTarget(needs, value.prototype as Holder, origin);
}

/** Refuses an import where there is no plugin to take its uses to the shim. */
export function requirePlugin({ compiled, messenger }: TargetNeeds): void {
  if (!compiled.first) throw new Refusal(missingPlugin(messenger.words));
}

function recognise(needs: TargetNeeds, given: Holder, isNamed: boolean, origin: Origin | undefined): Target {
  const real = realOf(given);
  const module = moduleOf(needs, real, isNamed);
  if (module) return moduleTarget(needs, module, spyOf(given), isNamed);
  return new ValueTarget(needs, real, spyOf(given), origin ?? needs.imported.originOf(real), isNamed);
}

function moduleTarget(
  needs: TargetNeeds,
  { exports, file }: FoundModule,
  spy: Spy | undefined,
  isNamed: boolean,
): Target {
  const { ownership, origins } = needs;
  requirePlugin(needs);
  const origin = origins.locate(file, []);
  const readExport = (key: Key): unknown => ownership.unmocked(() => read(exports, key));
  const keys = (): string[] => [...exportNames(exports), ...inheritedGetters(exports)];
  return {
    value: exports,
    spy,
    origin,
    isModule: true,
    isNamed,
    label: origin ? `the module ${origin.label}` : 'the module',
    keys,
    names() {
      const exported = keys().filter((name) => isFn(readExport(name)));
      return hasMethods(exports) ? [...new Set([...exported, ...methodNames(exports)])] : exported;
    },
    read: readExport,
    originOf: (key) => (typeof key === 'string' ? origins.locate(file, [key]) : undefined),
  };
}

/** Whether a module may have functions that it does not list: it is an ordinary object, or an instance of a class. */
export function hasMethods(exports: Holder): boolean {
  return isHandWritten(exports) || isInstance(exports);
}

/** A module that is an instance may export by the getters of its class, as firebase-admin does. */
export function inheritedGetters(exports: Holder): string[] {
  if (!isInstance(exports)) return [];
  return [...membersOf(exports)].flatMap(([key, value]) =>
    value === UNSEEN && !Object.hasOwn(exports, key) ? key : [],
  );
}

function isInstance(exports: Holder): boolean {
  return (
    !isFn(exports) &&
    !isProxy(exports) &&
    lineage(exports).length > 1 &&
    !isData(exports) &&
    !builtInName(exports)
  );
}

/** A target that is no module. Verbs make one at each call, so it works out no more than it is asked. */
class ValueTarget implements Target {
  readonly isModule = false;

  constructor(
    private readonly needs: TargetNeeds,
    readonly value: Holder,
    readonly spy: Spy | undefined,
    readonly origin: Origin | undefined,
    readonly isNamed: boolean,
    private readonly view?: Holder,
  ) {}

  get label(): string {
    return stubs.get(this.value)?.name ?? objectLabel(this.value, this.needs.imported);
  }

  keys(): string[] {
    return lineage(this.value).flatMap(Object.getOwnPropertyNames);
  }

  names(): string[] {
    // A stub makes some of its members only when they are read.
    const ofStub = [...(stubs.get(this.value)?.shape.members.keys() ?? [])].filter(
      (key) => typeof key === 'string',
    );
    return [...new Set([...ofStub.filter((key) => isMethod(this.read(key))), ...methodNames(this.value)])];
  }

  read(key: Key): unknown {
    return this.view
      ? realOf(read(this.view, key))
      : this.needs.ownership.unmocked(() => read(this.value, key));
  }

  originOf(): undefined {
    return undefined;
  }
}
