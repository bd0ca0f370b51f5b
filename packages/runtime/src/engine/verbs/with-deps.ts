import type { Answer } from '../calls/answers';
import { tick } from '../calls/clock';
import { REPLACED_DEPS, type ReplacedDeps } from '../calls/replaced-deps';
import type { Spy } from '../calls/spy';
import { unusedReplacements } from '../messages/checks';
import { nothingToMock } from '../messages/targets';
import { OVERRIDES_OF_DEPS, type Overridable, type Override } from '../properties/overrides';
import { Place } from '../scopes/place';
import { Refusal } from '../scopes/refusal';
import type { Scope } from '../scopes/scope';
import { functionsIn, requireAccess, shownThrough, type TargetValue } from '../targets/target';
import { isFn } from '../values/basics';
import { isThenable } from '../values/kinds';
import { printValue } from '../values/print';
import { install } from './install';
import { readOptions } from './options';
import { readReplacements, type Pair } from './replacements';
import type { VerbNeeds } from './verb-needs';

/** Runs `work`, and all that it starts, with some targets replaced. The calls go to the current scope's log. */
export function withDeps(needs: VerbNeeds, list: unknown, work: unknown, rawOptions: unknown): unknown {
  const { ownership, messenger } = needs;
  const scope = ownership.scopeToSetUp('withDeps');
  const replacements = readReplacements(needs, 'withDeps', list);
  const options = readOptions('withDeps', rawOptions, ['strict']);
  if (!isFn(work)) throw new Refusal(`withDeps() needs a function to run, but it got ${printValue(work)}.`);
  for (const { target, parts, reading } of replacements) {
    if (parts.length + reading.values.length === 0) throw new Refusal(nothingToMock(target.label));
    requireAccess(reading.values.map(([value]) => value));
  }

  const context = ownership.context();
  const deps: ReplacedDeps = { answers: new Map(), since: tick(), outer: REPLACED_DEPS.of(context) };
  const overrides = new Map(OVERRIDES_OF_DEPS.of(context));
  const unused = new Set(replacements);
  for (const each of replacements) apply(needs, scope, each, deps, overrides, () => unused.delete(each));

  const place = new Place();
  function verify(result: unknown): unknown {
    if (unused.size === 0) return result;
    throw messenger.failure(unusedReplacements([...unused].map(({ target }) => target.label)), place);
  }

  const result = ownership.within(OVERRIDES_OF_DEPS.set(REPLACED_DEPS.set(context, deps), overrides), work);
  if (options.strict === false || unused.size === 0) return result;
  return isThenable(result) ? result.then(verify) : verify(result);
}

function apply(
  needs: VerbNeeds,
  scope: Scope,
  { target, parts, answers, reading, missing }: Pair,
  deps: ReplacedDeps,
  overrides: Map<Overridable, Override>,
  noteUse: () => void,
): void {
  const { clients } = needs;
  const setAnswer = (spy: Spy, answer: Answer): void =>
    void deps.answers.set(spy, (...call) => (noteUse(), answer(...call)));
  function setValue(value: TargetValue, override: Override): void {
    if (value.patch) needs.patches.need(scope, value.patch);
    for (const key of value.keys) {
      needs.overrides.expect(key);
      overrides.set(key, override);
    }
  }

  for (const [{ spy, ownCopies = [] }, answer] of [...reading.answers.values(), ...answers]) {
    for (const each of [spy, ...ownCopies.map((copy) => copy.spy)]) setAnswer(each, answer);
  }
  // `install` would mock an instance's bound methods for the whole scope, so pass them as functions of their own.
  const functions = functionsIn(parts).flatMap(({ ownCopies = [], ...each }) => [each, ...ownCopies]);
  // No view reaches a method of a method, such as `client.query.raw`, so it is patched.
  const onMethods = [...reading.answers.values()]
    .map(([each]) => each)
    .filter(({ spy }) => isFn(spy.method?.holder));
  install(needs, scope, target, [...functions, ...onMethods]);
  const view = clients.viewOf(
    target.value,
    (spy) => deps.answers.has(spy) || setAnswer(spy, missing(spy, spy.key!)),
  );
  for (const part of parts) if (part.kind === 'inner') setValue(part, shownThrough(part, view));
  for (const [value, { read, writes }] of reading.values) {
    setValue(value, { read: (...given) => (noteUse(), read(...given)), writes });
  }
}
