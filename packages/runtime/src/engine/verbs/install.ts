import type { Mocks } from '../calls/mocks';
import type { Override, Overrides } from '../properties/overrides';
import type { Patches } from '../properties/patches';
import type { MissedMocks } from '../review/missed-mocks';
import type { Scope } from '../scopes/scope';
import type { Target, TargetFunction, TargetValue } from '../targets/target';

/** What it takes to put a verb's patches and overrides in place. */
export interface InstallNeeds {
  mocks: Mocks;
  patches: Patches;
  overrides: Overrides;
  missed: MissedMocks;
}

/** Patches the functions that need it, and warns of what cannot be reached. */
export function install(
  { mocks, patches, missed }: InstallNeeds,
  scope: Scope,
  target: Target,
  functions: TargetFunction[],
): void {
  for (const { patch, ownCopies = [] } of functions) {
    if (patch) patches.need(scope, patch);
    for (const copy of ownCopies) {
      mocks.cover(scope, copy.spy);
      if (copy.patch) patches.need(scope, copy.patch);
    }
  }
  missed.noteMocked(scope, target, functions);
}

/** Puts an override in a value's place. It hides a mock of the function there, until that is mocked again. */
export function replaceValue(
  { mocks, patches, overrides, missed }: InstallNeeds,
  scope: Scope,
  value: TargetValue,
  override: Override,
): void {
  // What a test has overridden by name stays, when the class or client that holds it is mocked.
  if (value.kind !== 'data' && overrides.find(value.keys[0])?.writes === 'own') return;
  const watched = value.bypass ? missed.watch(scope, value.bypass, override) : override;
  for (const key of value.keys) overrides.set(scope, key, watched);
  if (value.patch) patches.need(scope, value.patch);
  if (value.spy && value.kind === 'data') mocks.hide(scope, value.spy, true);
}
