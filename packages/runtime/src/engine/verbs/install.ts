import type { Override } from '../properties/overrides';
import type { Scope } from '../scopes/scope';
import type { Target, TargetFunction, TargetValue } from '../targets/target';
import type { VerbNeeds } from './verb-needs';

/** Patches the functions that need it, and warns of what cannot be reached. */
export function install(
  { mocks, patches, missed }: VerbNeeds,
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
  { mocks, patches, overrides, missed }: VerbNeeds,
  scope: Scope,
  value: TargetValue,
  override: Override,
): void {
  // What a test has overridden by name stays, when the class or client that holds it is mocked.
  if (value.kind !== 'data' && overrides.find(value.keys[0])?.writes === 'own') return;
  const watched = value.realValue ? missed.watch(scope, value.realValue, override) : override;
  for (const key of value.keys) overrides.set(scope, key, watched);
  if (value.patch) patches.need(scope, value.patch);
  if (value.spy && value.kind === 'data') mocks.hide(scope, value.spy, true);
}
