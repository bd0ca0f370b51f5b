import { missedEdit, sharedEdit } from '../messages/edits';
import type { Ownership } from '../scopes/ownership';
import type { PendingWork } from '../scopes/pending-work';
import { Place } from '../scopes/place';
import type { Messenger } from '../scopes/messenger';
import type { Scope } from '../scopes/scope';
import { ScopeLocal } from '../scopes/scope-local';
import { ScopedValues } from '../scopes/scoped-values';
import { isFn } from '../values/basics';
import { isBuiltInPart } from '../values/built-ins';
import { putBack } from '../values/properties';
import { isSameDescriptor, type Change } from './descriptors';
import type { Globals } from './globals';
import { Patch, type Layer } from './patch';
import type { Patches } from './patches';
import type { Property } from './properties';

/**
 * Makes a change that a test's tool has made to a property, such as a spy, that test's alone. For a test that runs
 * by itself the change stays on the object until the test ends. Otherwise it moves behind the property's patch.
 *
 * It is no override, because the tool must find the very descriptor that it left when it comes to restore it, and an
 * override may lie over it.
 */
export class PropertyEdits {
  private readonly layers = new ScopedValues<Property, Layer>();
  private readonly inPlace = new ScopeLocal(() => new Map<Property, Change>());

  constructor(
    private readonly ownership: Ownership,
    private readonly messenger: Messenger,
    private readonly pending: PendingWork,
    private readonly patches: Patches,
    private readonly globals: Globals,
  ) {}

  /** The property as a scope has it, if that differs from the shared one. */
  layerOf(scope: Scope, property: Property): Layer | undefined {
    return this.layers.get(scope, property);
  }

  /** Gives a test a change to a property that is patched. */
  keepBehindPatch(test: Scope, property: Property, saved: PropertyDescriptor | undefined): void {
    this.layers.set(test, property, { saved });
    property.patch.own ??= { read: () => this.read(property), assign: () => this.assign(property) };
    this.patches.need(test, property.patch);
    this.patches.linger(test);
  }

  /** Gives a test a change that is on the object now. */
  keep(test: Scope, property: Property, change: Change): void {
    const { holder, key, label } = property;
    const isAlone = this.ownership.tree.runsAlone(test);
    if (isAlone || this.inPlace.find(test)?.has(property)) return this.keepInPlace(test, property, change);
    putBack(holder, key, change.before);
    if (Patch.fits(holder, key)) return this.keepBehindPatch(test, property, change.after);
    putBack(holder, key, change.after);
    this.keepInPlace(test, property, change);
    this.messenger.warn(`shared edit ${label}`, () =>
      sharedEdit(label, test.name, this.messenger.where(new Place(Infinity))),
    );
  }

  private keepInPlace(test: Scope, property: Property, change: Change): void {
    const changes = this.inPlace.of(test);
    const earlier = changes.get(property);
    if (changes.size === 0) test.onFinish(() => changes.forEach((each, at) => this.undo(test, at, each)));
    const continues = earlier && !wasTakenOver(earlier.after, change.before);
    changes.set(property, continues ? { before: earlier.before, after: change.after } : change);
    this.pending.watch();
  }

  private undo(test: Scope, property: Property, { before, after }: Change): void {
    const { holder, key, patch } = property;
    const lower = patch.lift();
    const now = Object.getOwnPropertyDescriptor(holder, key);
    const isInForce = !wasTakenOver(after, now) && !isSameDescriptor(after, before);
    if (isInForce) putBack(holder, key, before);
    lower?.();
    // Work that is left over must not fall through to the real function.
    if (isInForce && this.pending.isBusy(test) && Patch.fits(holder, key)) {
      this.keepBehindPatch(test, property, now);
    }
  }

  private read(property: Property): Layer | undefined {
    const { ownership } = this;
    const layer = this.layerOf(ownership.owner(), property);
    if (!layer && !ownership.suspended && ownership.isAdrift()) this.warnIfMissed(property);
    return layer;
  }

  /** An assignment over a replaced value is the test's too. One over a function ends the edit, as it would a spy. */
  private assign(property: Property): Layer | undefined {
    const owner = this.ownership.owner();
    const layer = this.layerOf(owner, property);
    if (!isFn(layer?.saved?.value)) return layer;
    this.layers.delete(owner, property);
    return undefined;
  }

  private warnIfMissed(property: Property): void {
    const { holder, label } = property;
    const test = [...this.ownership.tree.running].find((each) => this.layerOf(each, property));
    // The runner itself uses globals and built-ins between the tests' steps.
    if (!test || this.globals.includes(holder) || isBuiltInPart(holder)) return;
    this.messenger.warn(`missed edit ${label}`, () =>
      missedEdit(label, test.name, this.messenger.where(new Place(Infinity))),
    );
  }
}

/** Whether other code, such as fake timers, has since put something else in place of an edit's function. */
function wasTakenOver(left: PropertyDescriptor | undefined, now: PropertyDescriptor | undefined): boolean {
  const isData = left !== undefined && 'value' in left && !isFn(left.value);
  return !isData && !isSameDescriptor(left, now);
}
