import { runOriginal } from '../calls/answers';
import type { Fallback, Mocks } from '../calls/mocks';
import type { Recordings } from '../calls/recording';
import type { Spy } from '../calls/spy';
import { noInternalCalls } from '../messages/imports';
import { notHoisted } from '../messages/loading';
import { nothingToMock, wholeGlobalObject } from '../messages/targets';
import type { CompiledModules } from '../modules/compiled-module';
import type { ClientViews } from '../reach/client-views';
import type { ExportSpies } from '../reach/export-spies';
import type { Globals } from '../reach/globals';
import { shownBy, type Override } from '../reach/overrides';
import type { Ownership } from '../scopes/ownership';
import { Refusal } from '../scopes/refusal';
import type { Scope } from '../scopes/scope';
import { readFake, type FakeNeeds, type FakeReading } from '../targets/fakes';
import {
  functionsIn,
  requireAccess,
  shownThrough,
  type Part,
  type Target,
  type TargetFunction,
  type TargetValue,
} from '../targets/target';
import { isHolder, isRootPrototype } from '../values/basics';
import { doubles } from '../values/identity';
import { isClient, isUnlisted } from '../values/methods';
import type { Installer } from './installer';
import { readOptions } from './options';

interface Needs extends FakeNeeds {
  ownership: Ownership;
  mocks: Mocks;
  recordings: Recordings;
  compiled: CompiledModules;
  spies: ExportSpies;
  globals: Globals;
  clients: ClientViews;
  installer: Installer;
}

/** What one call of `mock` has decided. */
interface Decision {
  scope: Scope;
  target: Target;
  fake: FakeReading;
  noAutoMock: boolean;
  internalCalls: boolean | undefined;
}

/** A mocked class's getters and setters do not run. */
const INERT: Override = { read: () => undefined, writes: 'dropped' };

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
  const decision = { scope, target, fake, noAutoMock: options.noAutoMock === true, internalCalls };
  if (decision.noAutoMock) spyOn(needs, decision, parts);
  else replace(needs, decision, parts);
  for (const [value, override] of fake.values) needs.installer.replace(scope, value, override);
}

/** Stops the real code from running. What is inside the target is covered as it is reached, through views. */
function replace(needs: Needs, decision: Decision, parts: Part[]): void {
  const { mocks, clients, installer } = needs;
  const { scope, target, fake, internalCalls } = decision;
  const fallbackOf = (spy: Spy, isIndirect: boolean): Fallback => ({
    answer: fake.answers.get(spy)?.[1],
    internalCalls,
    isIndirect,
    member: spy.isStub ? undefined : lens.member,
  });
  const lens = clients.lens(target.value, (spy) => mocks.offerFallback(scope, spy, fallbackOf(spy, true)));

  const functions = functionsIn(parts);
  const direct = new Set(functions.map(({ spy }) => spy));
  for (const spy of new Set([...direct, ...fake.answers.keys(), ...clients.reachedIn(target.value)])) {
    start(needs, scope, spy, fallbackOf(spy, !direct.has(spy)));
  }
  installer.install(scope, target, functions);
  for (const part of parts) {
    if (part.kind === 'accessor') installer.replace(scope, part, INERT);
    if (part.kind === 'inner') installer.replace(scope, part, shownThrough(part, lens));
  }
}

/** Lets the real code run. That needs its real objects, so each one inside the target is patched as it is reached. */
function spyOn(needs: Needs, decision: Decision, targetParts: Part[]): void {
  const { clients, targets, installer } = needs;
  const { scope, target, fake, internalCalls } = decision;
  const covered = new WeakSet<object>([target.value]);
  const fallbackOf = (spy: Spy): Fallback => ({
    answer: fake.answers.get(spy)?.[1] ?? (spy.isStub ? undefined : runOriginal),
    internalCalls,
  });
  const lens = clients.lens(target.value, (spy) =>
    needs.mocks.offerFallback(scope, spy, { ...fallbackOf(spy), isIndirect: true }),
  );

  function isMockedByName(spy: Spy): boolean {
    const fallback = needs.mocks.fallbackOf(scope, spy);
    return fallback !== undefined && !fallback.isIndirect;
  }

  function reach(value: unknown): unknown {
    if (isUnlisted(value)) return lens.show(value);
    if (!isHolder(value) || covered.has(value) || scope.finished) return value;
    covered.add(value);
    if (isClient(value) && !isOfSharedClass(value)) {
      const parts = targets.contents(targets.inner(value), 0).filter(({ obstacle }) => !obstacle);
      for (const { spy } of functionsIn(parts)) clients.noteReached(target.value, spy);
      cover(parts.filter((part) => part.kind !== 'function' || !isMockedByName(part.spy)));
    }
    return value;
  }

  function isOfSharedClass(value: object): boolean {
    const prototype = Object.getPrototypeOf(value);
    return prototype && !isRootPrototype(prototype) && targets.isShared(prototype);
  }

  function cover(parts: Part[]): void {
    const functions = functionsIn(parts);
    for (const { spy } of functions) start(needs, scope, spy, fallbackOf(spy));
    installer.install(scope, target, functions);
    // A name like `_events` is an object's private workings, which it changes as it runs.
    const inner = parts.filter((part) => part.kind === 'inner' && !String(part.path.at(-1)).startsWith('_'));
    for (const part of inner) installer.replace(scope, part as TargetValue, shownBy(reach));
  }

  cover([...targetParts, ...[...fake.answers.values()].map(([each]) => each)]);
}

function start({ mocks, recordings }: Needs, scope: Scope, spy: Spy, fallback: Fallback): void {
  mocks.setFallback(scope, spy, fallback);
  recordings.of(scope).clear(spy);
}

function requireCompiled({ compiled, spies }: Needs, target: Target, functions: TargetFunction[]): void {
  const files = functions.flatMap(({ spy }) => spies.originOf(spy)?.file ?? []);
  if (files.length > 0 && !files.some((file) => compiled.get(file))) {
    throw new Refusal(noInternalCalls(target.label));
  }
}
