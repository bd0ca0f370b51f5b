import type { Coverage } from '../calls/coverage';
import { Spy, type MethodOf } from '../calls/spy';
import type { Declarations } from '../modules/declarations';
import type { ImportedValues } from '../modules/imported-values';
import { objectLabel } from '../modules/labels';
import { isFn, type Fn, type Holder, type Key } from '../values/basics';
import { realOf } from '../values/identity';
import { isPrototype } from '../values/kinds';
import { obtain } from '../values/obtain';
import { holderBehind } from '../values/properties';
import { lineage } from '../values/read';
import type { Globals } from './globals';
import type { Overridable, Overrides } from './overrides';
import { Patch, type PatchHandler } from './patch';
import type { PatchKeeper } from './patch-keeper';
import type { SiteCaches } from './site-cache';
import { spyOf, type StandIns } from './stand-ins';

/** One property of one object that some scope has mocked or overridden. */
export interface Property extends Overridable {
  readonly holder: Holder;
  readonly key: Key;
  readonly patch: Patch;
  /** Set once it has been mocked as a function. */
  spy?: Spy;
  /** The stand-in that it gave last, and the function that was there. */
  latest?: { real: unknown; standIn: Fn };
}

/** The properties that verbs have touched, and what each scope sees in them. Nothing here keeps an object alive. */
export class Properties {
  private readonly byHolder = new WeakMap<object, Map<Key, Property>>();

  constructor(
    private readonly coverage: Coverage,
    private readonly standIns: StandIns,
    private readonly overrides: Overrides,
    private readonly keeper: PatchKeeper,
    private readonly caches: SiteCaches,
    private readonly globals: Globals,
    private readonly imported: ImportedValues,
    private readonly declarations: Declarations,
  ) {}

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
    property.spy ??= new Spy(label ?? property.label, real, {
      method: this.methodOf(holder, key),
      declaration: () => this.declarations.signatureOfMethod(holder, key, this.imported.originOf(holder)),
    });
    property.spy.follow(real);
    return property.spy;
  }

  /** What a spy needs to know of the place of its method. */
  methodOf(holder: Holder, key: Key): MethodOf {
    // An instance's own function, such as a bound method or an arrow field, stands for its class's of that name.
    const isInstance = !isFn(holder) && !isPrototype(holder);
    const inheritedFrom = (prototype: Holder, real: Fn): Spy[] => {
      const spy = this.knownOf(prototype)?.get(key)?.spy;
      return spy && (spy.real === real || (isInstance && isPrototype(prototype))) ? [spy] : [];
    };
    return {
      holder,
      key,
      isGlobal: () => this.globals.includes(holder),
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
    const { spy } = property;
    const override = this.overrides.find(property);
    const value = override ? override.read(real, receiver) : real();
    if (!spy || !isFn(value) || !this.coverage.mayBeMocked(spy)) return value;
    if (property.latest?.real !== value) {
      property.latest = {
        real: value,
        standIn: spyOf(value) === spy ? value : this.standIns.of(spy, realOf(value)),
      };
    }
    return property.latest.standIn;
  }

  private create(holder: Holder, key: Key): Property {
    const { overrides } = this;
    const handler: PatchHandler = {
      read: (real, receiver) => this.read(property, real, receiver),
      write: (value, real) =>
        overrides.absorb(property, value, property.spy) ||
        overrides.absorbOverMock(property, value, property.spy, real),
      survivesDelete: () => overrides.isKnown(property),
    };
    const patch = new Patch(holderBehind(holder, key), key, handler, this.keeper.covered);
    const prefix = holder === this.globals.object ? '' : `${objectLabel(holder, this.imported)}.`;
    const property: Property = {
      holder,
      key,
      label: prefix + String(key),
      patch,
      spy: undefined,
      isGlobal: () => this.globals.includes(holder),
      latest: undefined,
    };
    this.caches.invalidateFor(holder);
    return property;
  }
}
