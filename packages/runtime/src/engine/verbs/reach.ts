import { sitesThatImport } from '../imports/importers';
import { keptReferences } from '../imports/kept-references';
import { Place } from '../messages/place';
import { unmarkedImport } from '../messages/targets';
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
  for (const entry of entries) {
    applyPatch(world, scope, entry.patch);
    scope.reached.set(entry.slot, [entry, target]);
    for (const { site, moment, message } of keptReferences(world, scope, entry, target)) {
      // A test's body often passes a function on for one call, so that is only worth a note if the test fails.
      if (moment === 'test') continue;
      world.warn(`kept ${site.module.file}:${site.line}`, () => {
        site.feedsVerb = new Place(Infinity).passes(site.module.file, site.line);
        return site.feedsVerb ? undefined : message();
      });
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
