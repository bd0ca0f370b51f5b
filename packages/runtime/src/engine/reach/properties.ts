import type { Coverage } from '../calls/coverage';
import { Spy } from '../calls/spy';
import type { Declarations } from '../modules/declarations';
import type { ImportedValues } from '../modules/imported-values';
import { objectLabel } from '../modules/labels';
import { isFn, type Fn, type Holder, type Key } from '../values/basics';
import { realOf } from '../values/identity';
import { obtain } from '../values/obtain';
import { lineage } from '../values/read';
import type { Globals } from './globals';
import type { Overridable, Overrides } from './overrides';
import { Patch } from './patch';
import type { PatchKeeper } from './patch-keeper';
import type { StandIns } from './stand-ins';

/** One property of one object that some scope has mocked or overridden. */
export interface Property extends Overridable {
  readonly holder: Holder;
  readonly key: Key;
  readonly patch: Patch;
  /** Set once it has been mocked as a function. */
  spy?: Spy;
}

/** The properties that verbs have touched, and what each scope sees in them. Nothing here keeps an object alive. */
export class Properties {
  private readonly byHolder = new WeakMap<object, Map<Key, Property>>();

  constructor(
    private readonly coverage: Coverage,
    private readonly standIns: StandIns,
    private readonly overrides: Overrides,
    private readonly keeper: PatchKeeper,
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
    return obtain(known, key, () => {
      const prefix = holder === this.globals.object ? '' : `${objectLabel(holder, this.imported)}.`;
      const patch = new Patch(
        holder,
        key,
        (real) => this.present(property, real),
        this.keeper.covered,
        (value) => this.overrides.absorb(property, value),
      );
      const property: Property = { holder, key, label: prefix + String(key), patch };
      return property;
    });
  }

  /** The spy of one object's method. */
  spyOfMethod(holder: Holder, key: Key, real: Fn, label?: string): Spy {
    const property = this.of(holder, key);
    property.spy ??= new Spy(label ?? property.label, real, {
      method: {
        holder,
        key,
        isGlobal: () => this.globals.includes(holder),
        inherited: () =>
          lineage(Object.getPrototypeOf(holder)).flatMap((each) => this.knownOf(each)?.get(key)?.spy ?? []),
      },
      declaration: () => this.declarations.signatureOfMethod(holder, key, this.imported.originOf(holder)),
    });
    property.spy.follow(real);
    return property.spy;
  }

  /** Makes a property one more way to reach a function that has a spy already. */
  share(holder: Holder, key: Key, spy: Spy): Property {
    return Object.assign(this.of(holder, key), { spy });
  }

  /** What the running work sees in place of a property's real value. */
  present(property: Property, real: unknown): unknown {
    const { spy } = property;
    const value = this.overrides.valueOf(property, real);
    return spy && isFn(value) && this.coverage.isMocked(spy) ? this.standIns.of(spy, realOf(value)) : value;
  }
}
