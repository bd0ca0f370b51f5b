import { runOriginal } from '../calls/answers';
import type { Mocks } from '../calls/mocks';
import type { Recordings } from '../calls/recording';
import { noInternalCalls } from '../messages/imports';
import { nothingToMock } from '../messages/targets';
import type { CompiledModules } from '../modules/compiled-module';
import type { ExportSpies } from '../reach/export-spies';
import type { Globals } from '../reach/globals';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import type { Fakes, Pairing } from '../targets/fakes';
import { requireAccess, type Target, type TargetFunction } from '../targets/target';
import type { Targets } from '../targets/targets';
import { doubles } from '../values/identity';
import type { Installer } from './installer';
import { readOptions } from './options';

interface Needs {
  ownership: Ownership;
  mocks: Mocks;
  recordings: Recordings;
  compiled: CompiledModules;
  spies: ExportSpies;
  globals: Globals;
  targets: Targets;
  fakes: Fakes;
  installer: Installer;
}

/** Takes over all of a target's functions in the current scope. */
export function mock(needs: Needs, given: unknown, rawOptions: unknown): void {
  const { ownership, mocks, recordings, globals, targets, fakes, installer } = needs;
  const scope = ownership.scopeToSetUp('mock');
  const target = targets.find('mock', given);
  const options = readOptions('mock', rawOptions, ['noAutoMock', 'internalCalls'], ['with']);
  if (target.value === globals.object) {
    throw new Refusal(
      "mock(globalThis) would take over Jest's own globals.\n\nName the one you mean: intercept(globalThis, 'fetch', action).",
    );
  }
  const pairs: Pairing[] =
    'with' in options
      ? fakes.pair('mock', target, options.with, false)
      : targets.all('mock', target).map((each) => [each, undefined]);
  const functions = pairs.map(([each]) => each);
  requireAccess(functions);
  fakes.refuseConstants(target, options.with);
  if (functions.length === 0 && !doubles.has(target.value)) throw new Refusal(nothingToMock(target.label));
  const internalCalls = options.internalCalls === true;
  if (internalCalls) requireCompiled(needs, target, functions);

  // Nothing above has changed anything, so a refused call leaves no half of a mock behind.
  for (const [{ spy }, answer] of pairs) {
    const otherwise = options.noAutoMock && !spy.isStub ? runOriginal : undefined;
    mocks.setFallback(scope, spy, { answer: answer ?? otherwise, internalCalls });
    recordings.of(scope).clear(spy);
  }
  installer.install(scope, target, functions);
}

function requireCompiled(
  { compiled, spies }: Pick<Needs, 'compiled' | 'spies'>,
  target: Target,
  functions: TargetFunction[],
): void {
  const files = functions.flatMap(({ spy }) => spies.originOf(spy)?.file ?? []);
  if (files.length > 0 && !files.some((file) => compiled.get(file))) {
    throw new Refusal(noInternalCalls(target.label));
  }
}
