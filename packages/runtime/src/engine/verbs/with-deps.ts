import type { Answer } from '../calls/queue';
import { Place } from '../messages/place';
import { printValue } from '../messages/print';
import { nothingToMock } from '../messages/targets';
import { refuseConstants } from '../targets/fakes';
import type { Slot } from '../targets/slots';
import { isFn, isThenable } from '../values';
import type { World } from '../world';
import { readOptions } from './options';
import { reach } from './reach';
import { readReplacements } from './replacements';

/** Runs `work`, and all that it starts, with some targets replaced. The calls go to the current scope's log. */
export function withDeps(world: World, list: unknown, work: unknown, rawOptions: unknown): unknown {
  const { ownership } = world;
  const scope = ownership.scopeToSetUp('withDeps');
  const replacements = readReplacements(world, 'withDeps', list);
  const options = readOptions(world, 'withDeps', rawOptions, ['strict']);
  if (!isFn(work)) throw world.misuse(`withDeps() needs a function to run, but it got ${printValue(work)}.`);
  for (const { target, fake } of replacements) refuseConstants(world, target, fake);
  const empty = replacements.find(({ answers }) => answers.length === 0);
  if (empty) throw world.misuse(nothingToMock(empty.target.label));

  const unused = new Set(replacements);
  const answers = new Map<Slot, Answer>();
  for (const replacement of replacements) {
    for (const [{ slot }, answer] of replacement.answers) {
      answers.set(slot, (...call) => {
        unused.delete(replacement);
        return answer(...call);
      });
    }
    reach(
      world,
      scope,
      replacement.target,
      replacement.answers.map(([entry]) => entry),
    );
  }

  const place = new Place();
  function verify(result: unknown): unknown {
    if (unused.size === 0 || options.strict === false) return result;
    const labels = [...unused].map(({ target }) => target.label).join(' and ');
    throw world.failure(
      `withDeps() replaced ${labels}, but the code never used ${unused.size > 1 ? 'those' : 'it'}.\n\n` +
        'Remove the replacement, or pass { strict: false } if it may go unused.',
      place,
    );
  }

  const overlay = { answers, since: world.tick(), outer: ownership.context()?.overlay };
  const result = ownership.within({ overlay }, work);
  if (options.strict === false || unused.size === 0) return result;
  return isThenable(result) ? result.then(verify) : verify(result);
}
