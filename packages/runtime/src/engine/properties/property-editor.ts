import type { Scope } from '../scopes/scope';
import { putBack } from '../values/properties';
import { isSameDescriptor, withInherited, type Address } from './descriptors';
import type { Overrides } from './overrides';
import type { Properties, Property } from './properties';
import type { PropertyEdits } from './property-edits';

/** Lets another tool's code change properties as it always does, and then gives the changes to one scope. */
export class PropertyEditor {
  private isEditing = false;

  constructor(
    private readonly properties: Properties,
    private readonly overrides: Overrides,
    private readonly edits: PropertyEdits,
  ) {}

  /** Runs `work` with no patch on these properties: it finds each as the scope sees it. */
  edit<T>(scope: Scope, addresses: Address[], work: () => T): T {
    if (this.isEditing) return work();
    const closers = withInherited(addresses).map((address) => this.open(scope, address));
    this.isEditing = true;
    try {
      return work();
    } finally {
      this.isEditing = false;
      for (const close of closers) close();
    }
  }

  private open(scope: Scope, { holder, key }: Address): () => void {
    const property = this.properties.knownOf(holder)?.get(key);
    const lifted = property?.patch.lift();
    if (property && lifted) return this.openPatched(scope, property, lifted);
    const before = Object.getOwnPropertyDescriptor(holder, key);
    return () => {
      const after = Object.getOwnPropertyDescriptor(holder, key);
      if (scope.kind !== 'test' || isSameDescriptor(before, after)) return;
      this.edits.keep(scope, this.properties.of(holder, key), { before, after });
    };
  }

  private openPatched(scope: Scope, property: Property, lower: () => void): () => void {
    const { holder, key } = property;
    const shared = Object.getOwnPropertyDescriptor(holder, key);
    const { saved } = this.edits.layerOf(scope, property) ?? { saved: shared };
    const before = this.shown(property, saved);
    putBack(holder, key, before);
    return () => {
      const after = Object.getOwnPropertyDescriptor(holder, key);
      const isSettled = isSameDescriptor(before, after) || this.isOverride(property, after);
      putBack(holder, key, isSettled || scope.kind === 'test' ? shared : after);
      lower();
      if (!isSettled && scope.kind === 'test') this.edits.keepBehindPatch(scope, property, after);
    };
  }

  /** A property with the override or the stand-in that the running work gets for it. */
  private shown(property: Property, saved: PropertyDescriptor | undefined): PropertyDescriptor | undefined {
    if (saved && !('value' in saved)) return saved;
    const real = saved ? saved.value : inheritedValue(property);
    const value = this.properties.present(property, real);
    return Object.is(value, real) ? saved : { writable: true, configurable: true, ...saved, value };
  }

  /** What is put over an override takes that override's place, as an assignment does. */
  private isOverride(property: Property, after: PropertyDescriptor | undefined): boolean {
    return after !== undefined && 'value' in after && this.overrides.absorb(property, after.value);
  }
}

function inheritedValue({ holder, key, spy }: Property): unknown {
  // Only a method is read: an inherited getter would run.
  return spy && Reflect.get(Object.getPrototypeOf(holder) ?? {}, key, holder);
}
