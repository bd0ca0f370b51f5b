import { runOriginal } from '../calls/answers';
import type { Fallback, Mocks } from '../calls/mocks';
import type { Recordings } from '../calls/recording';
import type { Spy } from '../calls/spy';
import type { ClientViews } from '../reach/client-views';
import { shownBy, type Override } from '../reach/overrides';
import type { Scope } from '../scopes/scope';
import type { FakeReading } from '../targets/fakes';
import { functionsIn, shownThrough, type Part, type Target, type TargetValue } from '../targets/target';
import type { Targets } from '../targets/targets';
import { isHolder, isRootPrototype } from '../values/basics';
import { isClient, isUnlisted } from '../values/methods';
import type { Installer } from './installer';

/** What it takes to mock the parts of a target. */
export interface PartNeeds {
  mocks: Mocks;
  recordings: Recordings;
  targets: Targets;
  clients: ClientViews;
  installer: Installer;
}

/** What one call of `mock` has decided. */
interface Decision {
  scope: Scope;
  target: Target;
  fake: FakeReading;
  internalCalls: boolean | undefined;
}

/** A mocked class's getters and setters do not run. */
const INERT: Override = { read: () => undefined, writes: 'dropped' };

/** Stops the real code from running. What is inside the target is covered as it is reached, through views. */
export function replace(needs: PartNeeds, decision: Decision, parts: Part[]): void {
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
export function spyOn(needs: PartNeeds, decision: Decision, targetParts: Part[]): void {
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

function start({ mocks, recordings }: PartNeeds, scope: Scope, spy: Spy, fallback: Fallback): void {
  mocks.setFallback(scope, spy, fallback);
  recordings.of(scope).clear(spy);
}
