import { noInternalCalls } from '../messages/imports';
import { notHoisted } from '../messages/loading';
import { nothingToMock, wholeGlobalObject, wholeProcess } from '../messages/targets';
import { Refusal } from '../scopes/refusal';
import { NO_FAKE, readFake } from '../targets/fakes';
import { partsOf } from '../targets/parts';
import { findTarget } from '../targets/recognition';
import { functionsIn, requireAccess, type Target, type TargetFunction } from '../targets/target';
import { stubs } from '../values/identity';
import { replaceValue } from './install';
import { replace, spyOn } from './mock-parts';
import { readOptions } from './options';
import type { VerbNeeds } from './verb-needs';

/** Takes over all of a target's functions in the current scope, and all that is reached through it. */
export function mock(needs: VerbNeeds, given: unknown, rawOptions: unknown): void {
  const { ownership, globals } = needs;
  const scope = ownership.scopeToSetUp('mock');
  const target = findTarget(needs, 'mock', given);
  const options = readOptions(
    'mock',
    rawOptions,
    ['noAutoMock', 'internalCalls', 'verify', 'load'],
    ['with'],
  );
  // The plugin takes each `load: false` that can work to `Unloader`.
  if (options.load === false) throw new Refusal(notHoisted('mock(…, { load: false })'));
  if (target.value === globals.object) throw new Refusal(wholeGlobalObject(needs.messenger.words));
  // A runner may give its tests a copy, which they are free to mock.
  if (target.value === (process as object)) throw new Refusal(wholeProcess(needs.messenger.words));

  const parts = partsOf(needs, 'mock', target);
  const rules = { verb: 'mock', verify: options.verify !== false, valuesAnswer: false };
  const fake = 'with' in options ? readFake(needs, rules, target, options.with) : NO_FAKE;
  requireAccess([...parts, ...fake.values.map(([value]) => value)]);
  const isEmpty = parts.length + fake.answers.size + fake.values.length === 0;
  if (isEmpty && !stubs.has(target.value)) throw new Refusal(nothingToMock(target.label));
  const internalCalls = options.internalCalls as boolean | undefined;
  if (internalCalls) requireCompiled(needs, target, functionsIn(parts));

  // Nothing above has changed anything, so a refused call leaves no half of a mock behind.
  const decision = { scope, target, fake, internalCalls };
  if (options.noAutoMock) spyOn(needs, decision, parts);
  else replace(needs, decision, parts);
  for (const patch of fake.patches) needs.patches.need(scope, patch);
  for (const [value, override] of fake.values) replaceValue(needs, scope, value, override);
}

function requireCompiled(
  { compiled, spies, messenger }: VerbNeeds,
  target: Target,
  functions: TargetFunction[],
): void {
  const files = functions.flatMap(({ spy }) => spies.originOf(spy)?.file ?? []);
  if (files.length > 0 && !files.some((file) => compiled.get(file))) {
    throw new Refusal(noInternalCalls(target.label, messenger.words));
  }
}
