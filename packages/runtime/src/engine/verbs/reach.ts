import { sitesThatImport } from '../imports/importers';
import { keptReference, unmarkedImport } from '../messages/targets';
import type { Scope } from '../scopes/scope';
import type { Patch } from '../targets/patch';
import type { Entry, Target } from '../targets/target';
import type { World } from '../world';

/** Keeps a patch in place for a scope. */
export function applyPatch(world: World, scope: Scope, patch: Patch | undefined): void {
  if (!patch) return;
  scope.need(patch);
  world.slots.leftovers.watch();
}

/** Lets calls of these functions reach a scope, and warns of the references that they cannot come through. */
export function reach(world: World, scope: Scope, target: Target, entries: Entry[]): void {
  world.modules.unsettle();
  for (const { slot, patch, keepable } of entries) {
    applyPatch(world, scope, patch);
    for (const value of keepable) {
      for (const site of world.sightings.keptAt(value)) {
        // An inherited method is one function for every instance, so that says nothing about this one.
        if (slot.member && value === slot.real && site.path.length + site.picks.length === 0) continue;
        const message = (): string =>
          keptReference(world, site, value === slot.real ? slot.label : target.label);
        if (scope.notes.size < 5) scope.notes.add(message());
        world.warn(`kept ${site.module.file}:${site.line}`, message);
      }
    }
  }
  if (entries.some(({ slot, patch }) => !patch && !slot.isStub)) warnIfUnmarked(world, target, entries);
}

/** With `imports: 'marked'`, a mock that no marked import leads to would change nothing. */
function warnIfUnmarked(world: World, target: Target, entries: Entry[]): void {
  const [first] = world.modules.compiled.values();
  if (!first?.facts.markedOnly) return;
  const modules = [...world.modules.compiled.values()];
  const origins = [target.origin, ...entries.map(({ slot }) => slot.origin)];
  const isMarked = modules.some(
    (module) => module.hasMarks && sitesThatImport(module, origins).some(({ binding }) => binding.marked),
  );
  const label = entries.length === 1 ? entries[0].slot.label : target.label;
  if (!isMarked) world.warn(`unmarked ${label}`, () => unmarkedImport(label));
}
