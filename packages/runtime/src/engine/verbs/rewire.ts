import { notImportedBy, usedAtLoad } from '../messages/imports';
import type { CompiledModule } from '../modules/compiled-module';
import { sitesThatImport } from '../modules/importers';
import { Refusal } from '../scopes/refusal';
import { fromFake } from '../sites/rewired-views';
import { showRewired } from '../sites/rewiring';
import { findTarget } from '../targets/recognition';
import type { Holder } from '../values/basics';
import { realOf } from '../values/identity';
import { readReplacements, type Pair } from './replacements';
import { rewiredValues } from './rewired-values';
import type { VerbNeeds } from './verb-needs';

/** Shows a module with its own imports replaced. */
export function rewire(needs: VerbNeeds, given: unknown, list: unknown): unknown {
  const { ownership, compiled, blankInstance } = needs;
  const subject = findTarget(needs, 'rewire', given);
  const module = compiled.get(subject.origin?.file);
  if (!module) {
    throw new Refusal(
      `rewire() needs a module that the plugin compiled, but ${subject.label} is not one.\n\n` +
        "Pass the result of `import * as Subject from './subject'`, for a file of your own.",
    );
  }

  const replacements = new Map<unknown, unknown>();
  for (const replacement of readReplacements(needs, 'rewire', list)) {
    checkUses(needs, module, replacement);
    for (const [real, value] of rewiredValues(replacement, blankInstance)) {
      replacements.set(real, fromFake(value));
    }
  }
  ownership.noteMocking(ownership.owner());
  return showRewired(needs, { file: module.file, replacements }, realOf(given) as Holder);
}

/** Refuses a replacement that the module could never meet, and warns of one that it can meet only in part. */
function checkUses(
  { origins, spies, messenger }: VerbNeeds,
  module: CompiledModule,
  { target, answers }: Pair,
): void {
  const exported = target.isModule ? target.keys().map((key) => target.originOf(key)) : [];
  const functions = answers.map(([{ spy }]) => spies.originOf(spy));
  const sites = sitesThatImport(origins, module, [target.origin, ...exported, ...functions]);
  if (sites.length === 0) {
    const specifiers = new Set(module.importSites().flatMap(({ binding }) => binding.from ?? []));
    throw new Refusal(notImportedBy(messenger.nameOfFile(module.file), [...specifiers], target.label));
  }
  if (sites.every(({ atLoad }) => atLoad)) {
    throw new Refusal(usedAtLoad(messenger.where(sites[0])!, target.label));
  }
  for (const site of sites.filter(({ atLoad, role }) => atLoad && role === 'keep')) {
    messenger.warn(`rewire ${site.file}:${site.line}`, () =>
      usedAtLoad(messenger.where(site)!, `all of ${target.label}`),
    );
  }
}
