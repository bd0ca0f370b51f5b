import type { ActiveMocks } from '../calls/active-mocks';
import { Spy, type MethodOf } from '../calls/spy';
import type { Declarations } from '../modules/declarations';
import type { ImportedValues } from '../modules/imported-values';
import { objectLabel } from '../modules/labels';
import type { SiteCaches } from '../modules/site-caches';
import type { ExportSpies } from '../stand-ins/export-spies';
import { spyOf, type StandIns } from '../stand-ins/stand-ins';
import { isFn, type Fn, type Holder, type Key } from '../values/basics';
import { realOf, stubs, unpatchedDescriptor } from '../values/identity';
import { isPrototype } from '../values/kinds';
import { obtain } from '../values/obtain';
import { holderBehind } from '../values/properties';
import { lineage } from '../values/read';
import type { Globals } from './globals';
import type { Overridable, Overrides } from './overrides';
import { Patch, type PatchHandler } from './patch';
import type { Patches } from './patches';

/** One property of one object that some scope has mocked or overridden. */
export interface Property extends Overridable {
  readonly holder: Holder;
  readonly key: Key;
  readonly patch: Patch;
  /** Set once it has been mocked as a function. */
  spy?: Spy;
  /** Whether it is a fake's, and leads to the spy of the function that it fakes. */
  isFake?: boolean;
  /** The stand-in that it gave last, and the function that was there. */
  latest?: { real: unknown; standIn: Fn };
}

interface Needs {
  active: ActiveMocks;
  standIns: StandIns;
  spies: ExportSpies;
  overrides: Overrides;
  patches: Patches;
  caches: SiteCaches;
  globals: Globals;
  imported: ImportedValues;
  declarations: Declarations;
}

/** The properties that verbs have touched, and what each scope sees in them. Nothing here keeps an object alive. */
export class Properties {
  private readonly byHolder = new WeakMap<object, Map<Key, Property>>();

  constructor(private readonly needs: Needs) {}

  /** The properties of an object that are known so far. */
  knownOf(holder: unknown): ReadonlyMap<Key, Property> | undefined {
    return this.byHolder.get(holder as object);
  }

  /** One property of one object. */
  of(holder: Holder, key: Key): Property {
    const known = obtain(this.byHolder, holder, () => new Map<Key, Property>());
    return obtain(known, key, () => this.create(holder, key));
  }

  /** The spy of one object's method. */
  spyOfMethod(holder: Holder, key: Key, real: Fn, label?: string): Spy {
    const property = this.of(holder, key);
    const { declarations, imported } = this.needs;
    const method = property.spy ? undefined : this.methodOf(holder, key);
    const stub = spyOf(real);
    property.spy ??= stub?.isStub
      ? stub.forObject(property.label, method!)
      : new Spy(label ?? property.label, real, {
          method,
          declaration: () => declarations.signatureOfMethod(holder, key, imported.originOf(holder)),
        });
    // The spy of a fake's method is its target's, which stands for another function.
    if (!property.spy.isStub && !property.isFake) property.spy.follow(real);
    return property.spy;
  }

  /** What a spy needs to know of the place of its method. */
  methodOf(holder: Holder, key: Key): MethodOf {
    // An instance's own function, such as a bound method or an arrow field, stands for its class's of that name.
    const isInstance = !isFn(holder) && !isPrototype(holder);
    const inheritedFrom = (prototype: Holder, real: Fn): Spy[] => {
      const stub = stubs.has(prototype) ? spyOf(unpatchedDescriptor(prototype, key)?.value) : undefined;
      const spy = stub ?? this.knownOf(prototype)?.get(key)?.spy;
      return spy && (spy.real === real || (isInstance && isPrototype(prototype))) ? [spy] : [];
    };
    return {
      holder,
      key,
      isGlobal: () => this.needs.globals.includes(holder),
      inherited: (real) =>
        lineage(Object.getPrototypeOf(holder)).flatMap((each) => inheritedFrom(each, real)),
    };
  }

  /** Makes a property one more way to reach a function that has a spy already. */
  share(holder: Holder, key: Key, spy: Spy): Property {
    const property = this.of(holder, key);
    return Object.assign(property, { spy, latest: property.spy === spy ? property.latest : undefined });
  }

  /** What the running work sees in place of a property's real value. */
  present(property: Property, real: unknown): unknown {
    return this.read(property, () => real, property.holder);
  }

  /** The same, where reading the real value runs a getter, which an override must spare. */
  read(property: Property, real: () => unknown, receiver: unknown): unknown {
    const { active, overrides, spies, standIns } = this.needs;
    const { spy } = property;
    const override = overrides.find(property);
    const value = override ? override.read(real, receiver) : real();
    if (!isFn(value)) return value;
    if (!spy || !active.mayBeMocked(spy)) {
      // An import that an override has put here meets its own mock.
      const ofImport = override && spies.find(value, undefined);
      return ofImport && active.isMocked(ofImport) ? standIns.of(ofImport, value) : value;
    }
    if (property.latest?.real !== value) {
      property.latest = {
        real: value,
        standIn: spyOf(value) === spy ? value : standIns.of(spy, realOf(value)),
      };
    }
    return property.latest.standIn;
  }

  private create(holder: Holder, key: Key): Property {
    const { overrides, patches, globals, imported, caches } = this.needs;
    const handler: PatchHandler = {
      read: (real, receiver) => this.read(property, real, receiver),
      write: (value, real) =>
        overrides.absorb(property, value, property.spy) ||
        overrides.absorbOverMock(property, value, property.spy, real),
      survivesDelete: () => overrides.isKnown(property),
    };
    const patch = new Patch(holderBehind(holder, key), key, handler, patches.covered);
    const prefix = holder === globals.object ? '' : `${objectLabel(holder, imported)}.`;
    const property: Property = {
      holder,
      key,
      label: prefix + String(key),
      patch,
      spy: undefined,
      isGlobal: () => globals.includes(holder),
      latest: undefined,
    };
    caches.watch(holder, key);
    return property;
  }
}
