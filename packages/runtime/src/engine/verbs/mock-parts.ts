import { hasNoAnswer } from '../calls/active-mocks';
import { runOriginal } from '../calls/answers';
import type { Fallback } from '../calls/mocks';
import type { Spy } from '../calls/spy';
import type { Origin } from '../modules/origins';
import { shownBy, type Override } from '../properties/overrides';
import type { Scope } from '../scopes/scope';
import { AS_IT_IS, type FakeReading } from '../targets/fakes';
import { isShared } from '../targets/members';
import { contentsOf } from '../targets/parts';
import { innerTarget } from '../targets/recognition';
import { functionsIn, shownThrough, type Part, type Target, type TargetValue } from '../targets/target';
import { isHolder, isRootPrototype } from '../values/basics';
import { stubs } from '../values/identity';
import { isClient, isUnlisted } from '../values/methods';
import { obtain } from '../values/obtain';
import { install, replaceValue } from './install';
import type { VerbNeeds } from './verb-needs';

/** What one call of `mock` has decided. */
interface Decision {
  scope: Scope;
  target: Target;
  fake: FakeReading;
  internalCalls: boolean | undefined;
}

/** Stops the real code from running. What is inside the target is covered as it is reached, through views. */
export function replace(needs: VerbNeeds, decision: Decision, parts: Part[]): void {
  const { mocks, clients } = needs;
  const { scope, target, fake, internalCalls } = decision;
  const fallbackOf = (spy: Spy, isIndirect: boolean): Fallback => ({
    answer: fake.answers.get(spy)?.[1],
    internalCalls,
    isIndirect,
    member: spy.isStub ? undefined : view.member,
  });
  const view = clients.viewOf(target.value, (spy) => mocks.offerFallback(scope, spy, fallbackOf(spy, true)));

  const functions = functionsIn(parts);
  const direct = new Set(functions.map(({ spy }) => spy));
  for (const spy of new Set([...direct, ...fake.answers.keys(), ...clients.reachedIn(target.value)])) {
    start(needs, scope, spy, fallbackOf(spy, !direct.has(spy)));
  }
  install(needs, scope, target, functions);
  // What the fake has an answer for was meant, and not just swept up.
  const faked = [...fake.answers.values()].flatMap(([each, answer]) => (answer === runOriginal ? [] : each));
  needs.missed.noteMocked(
    scope,
    target,
    faked.map((each) => (direct.has(each.spy) ? each : { ...each, keepable: [] })),
  );
  for (const part of parts) {
    if (part.kind === 'accessor') replaceValue(needs, scope, part, inert(needs, part));
    if (part.kind === 'inner') replaceValue(needs, scope, part, shownThrough(part, view));
  }
  if (target.isModule && target.origin && !stubs.has(target.value)) offerAsSubjects(needs, decision, parts);
}

/** A mocked class's getters and setters do not run. What a test has put in its base class's place shows through. */
function inert({ overrides }: VerbNeeds, { inherited }: TargetValue): Override {
  const isOverridden = (): boolean => inherited!().some((each) => overrides.find(each)?.writes === 'own');
  return { read: (real) => (isOverridden() ? real() : undefined), writes: 'dropped' };
}

/** Lets each re-export of a mocked module run for real after all, should it prove to be a test's subject. */
function offerAsSubjects(needs: VerbNeeds, { scope, target }: Decision, parts: Part[]): void {
  const { file } = target.origin!;
  const byExport = new Map<Origin, Part[]>();
  for (const part of needs.compiled.get(file)?.isBarrel ? parts : []) {
    const origin = target.originOf(part.path[0]);
    if (origin && origin.file !== file) obtain(byExport, origin, () => []).push(part);
  }
  const passedOn = [...byExport].map(
    ([origin, inside]) => [origin, leavingReal(needs, scope, inside)] as const,
  );
  needs.subjects.noteMocked(scope, file, new Map(passedOn));
}

/** Gives the function that undoes a scope's mock of some parts for a test, unless that has since mocked them itself. */
function leavingReal(needs: VerbNeeds, scope: Scope, parts: Part[]): (test: Scope) => void {
  const { active, mocks } = needs;
  const functions = functionsIn(parts).map(({ spy }) => ({ spy, fallback: mocks.fallbackOf(scope, spy) }));
  return (test) => {
    for (const { spy, fallback } of functions) {
      const mock = active.of(test, spy);
      if (mock.fallback === fallback && hasNoAnswer(mock)) {
        mocks.changeFallback(test, spy, { answer: runOriginal });
      }
    }
    for (const part of parts) {
      if (part.kind !== 'function') replaceValue(needs, test, { ...part, realValue: undefined }, AS_IT_IS);
    }
  };
}

/** Lets the real code run. That needs its real objects, so each one inside the target is patched as it is reached. */
export function spyOn(needs: VerbNeeds, decision: Decision, targetParts: Part[]): void {
  const { clients } = needs;
  const { scope, target, fake, internalCalls } = decision;
  const covered = new WeakSet<object>([target.value]);
  const fallbackOf = (spy: Spy): Fallback => ({
    answer: fake.answers.get(spy)?.[1] ?? (spy.isStub ? undefined : runOriginal),
    internalCalls,
  });
  const view = clients.viewOf(target.value, (spy) =>
    needs.mocks.offerFallback(scope, spy, { ...fallbackOf(spy), isIndirect: true }),
  );

  function isMockedByName(spy: Spy): boolean {
    const fallback = needs.mocks.fallbackOf(scope, spy);
    return fallback !== undefined && !fallback.isIndirect;
  }

  function reach(value: unknown): unknown {
    if (isUnlisted(value)) return view.show(value);
    if (!isHolder(value) || covered.has(value) || scope.finished) return value;
    covered.add(value);
    if (isClient(value) && !isOfSharedClass(value)) {
      const parts = contentsOf(needs, innerTarget(needs, value), 0).filter(({ refusal }) => !refusal);
      for (const { spy } of functionsIn(parts)) clients.noteReached(target.value, spy);
      cover(parts.filter((part) => part.kind !== 'function' || !isMockedByName(part.spy)));
    }
    return value;
  }

  function isOfSharedClass(value: object): boolean {
    const prototype = Object.getPrototypeOf(value);
    return prototype && !isRootPrototype(prototype) && isShared(needs, prototype);
  }

  function cover(parts: Part[]): void {
    const functions = functionsIn(parts);
    for (const { spy } of functions) start(needs, scope, spy, fallbackOf(spy));
    install(needs, scope, target, functions);
    // A name like `_events` is an object's private workings, which it changes as it runs.
    const inner = parts.filter((part) => part.kind === 'inner' && !String(part.path.at(-1)).startsWith('_'));
    for (const part of inner) replaceValue(needs, scope, part as TargetValue, shownBy(reach));
  }

  cover([...targetParts, ...[...fake.answers.values()].map(([each]) => each)]);
}

function start({ mocks, logs }: VerbNeeds, scope: Scope, spy: Spy, fallback: Fallback): void {
  mocks.setFallback(scope, spy, fallback);
  logs.of(scope).clear(spy);
}
