import type { Answer } from '../calls/answers';
import { tick } from '../calls/clock';
import { REPLACED_DEPS } from '../calls/replaced-deps';
import type { Spy } from '../calls/spy';
import { unusedReplacements } from '../messages/checks';
import { nothingToMock } from '../messages/targets';
import { Place } from '../scopes/place';
import { Refusal } from '../scopes/refusal';
import { isFn } from '../values/basics';
import { isThenable } from '../values/kinds';
import { printValue } from '../values/print';
import type { Installer } from './installer';
import { readOptions } from './options';
import { readReplacements, type ReplacementNeeds } from './replacements';

interface Needs extends ReplacementNeeds {
  installer: Installer;
}

/** Runs `work`, and all that it starts, with some targets replaced. The calls go to the current scope's log. */
export function withDeps(needs: Needs, list: unknown, work: unknown, rawOptions: unknown): unknown {
  const { ownership, reporter, fakes, installer } = needs;
  const scope = ownership.scopeToSetUp('withDeps');
  const replacements = readReplacements(needs, 'withDeps', list);
  const options = readOptions('withDeps', rawOptions, ['strict']);
  if (!isFn(work)) throw new Refusal(`withDeps() needs a function to run, but it got ${printValue(work)}.`);
  for (const { target, fake } of replacements) fakes.refuseConstants(target, fake);
  const empty = replacements.find(({ answers }) => answers.length === 0);
  if (empty) throw new Refusal(nothingToMock(empty.target.label));

  const unused = new Set(replacements);
  const answers = new Map<Spy, Answer>();
  for (const replacement of replacements) {
    for (const [{ spy }, answer] of replacement.answers) {
      answers.set(spy, (...call) => {
        unused.delete(replacement);
        return answer(...call);
      });
    }
    installer.install(
      scope,
      replacement.target,
      replacement.answers.map(([each]) => each),
    );
  }

  const place = new Place();
  function verify(result: unknown): unknown {
    if (unused.size === 0) return result;
    throw reporter.failure(unusedReplacements([...unused].map(({ target }) => target.label)), place);
  }

  const context = ownership.context();
  const deps = { answers, since: tick(), outer: REPLACED_DEPS.of(context) };
  const result = ownership.within(REPLACED_DEPS.set(context, deps), work);
  if (options.strict === false || unused.size === 0) return result;
  return isThenable(result) ? result.then(verify) : verify(result);
}
