import { noInternalCalls } from '../messages/imports';
import { notHoisted } from '../messages/loading';
import { nothingToMock, wholeGlobalObject } from '../messages/targets';
import type { CompiledModules } from '../modules/compiled-module';
import type { ExportSpies } from '../reach/export-spies';
import type { Globals } from '../reach/globals';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import { readFake, type FakeNeeds } from '../targets/fakes';
import { functionsIn, requireAccess, type Target, type TargetFunction } from '../targets/target';
import { doubles } from '../values/identity';
import { replace, spyOn, type PartNeeds } from './mock-parts';
import { readOptions } from './options';

interface Needs extends FakeNeeds, PartNeeds {
  ownership: Ownership;
  compiled: CompiledModules;
  spies: ExportSpies;
  globals: Globals;
}

/** Takes over all of a target's functions in the current scope, and all that is reached through it. */
export function mock(needs: Needs, given: unknown, rawOptions: unknown): void {
  const { ownership, globals, targets } = needs;
  const scope = ownership.scopeToSetUp('mock');
  const target = targets.find('mock', given);
  const options = readOptions(
    'mock',
    rawOptions,
    ['noAutoMock', 'internalCalls', 'verify', 'load'],
    ['with'],
  );
  // The plugin takes each `load: false` that can work to `Unloader`.
  if (options.load === false) throw new Refusal(notHoisted('mock(…, { load: false })'));
  if (target.value === globals.object) throw new Refusal(wholeGlobalObject());

  const parts = targets.parts('mock', target);
  const rules = { verb: 'mock', verify: options.verify !== false, valuesAnswer: false };
  const fake =
    'with' in options ? readFake(needs, rules, target, options.with) : { answers: new Map(), values: [] };
  requireAccess([...parts, ...fake.values.map(([value]) => value)]);
  const isEmpty = parts.length + fake.answers.size + fake.values.length === 0;
  if (isEmpty && !doubles.has(target.value)) throw new Refusal(nothingToMock(target.label));
  const internalCalls = options.internalCalls as boolean | undefined;
  if (internalCalls) requireCompiled(needs, target, functionsIn(parts));

  // Nothing above has changed anything, so a refused call leaves no half of a mock behind.
  const decision = { scope, target, fake, internalCalls };
  if (options.noAutoMock) spyOn(needs, decision, parts);
  else replace(needs, decision, parts);
  for (const [value, override] of fake.values) needs.installer.replace(scope, value, override);
}

function requireCompiled({ compiled, spies }: Needs, target: Target, functions: TargetFunction[]): void {
  const files = functions.flatMap(({ spy }) => spies.originOf(spy)?.file ?? []);
  if (files.length > 0 && !files.some((file) => compiled.get(file))) {
    throw new Refusal(noInternalCalls(target.label));
  }
}
