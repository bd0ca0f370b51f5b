import { giveBack, runInstead, runOriginal, type Answer } from '../calls/answers';
import type { Spy } from '../calls/spy';
import { dataForFunction, notAFake, unknownInFake } from '../messages/targets';
import { isEsModule } from '../modules/module-shapes';
import type { Namespaces } from '../modules/namespaces';
import { fixedAt, shownBy, type Override } from '../reach/overrides';
import { spyOf, type StandIns } from '../reach/stand-ins';
import { Refusal } from '../scopes/refusal';
import { isFn, isHolder, type Holder, type Key } from '../values/basics';
import { mentions } from '../values/class-text';
import { doubles, realOf } from '../values/identity';
import { isClass, isData, isPrototype } from '../values/kinds';
import { isClient, isMethod, NESTING } from '../values/methods';
import { obtain } from '../values/obtain';
import { lineage, peek, peekUnpatched, read, UNSEEN } from '../values/read';
import type { Realm } from '../values/realm';
import { prototypeOf } from './class';
import { isComponent } from './component';
import { isOwnState, partNames } from './fake-parts';
import type { Part, Target, TargetFunction, TargetValue } from './target';
import type { Targets } from './targets';

/** What a fake says: the answers for some functions, and the values for some properties. */
export interface FakeReading {
  answers: Map<Spy, [TargetFunction, Answer]>;
  values: [TargetValue, Override][];
}

/** How a verb takes a fake. */
export interface FakeRules {
  verb: string;
  /** Whether a name that the target lacks is refused. */
  verify: boolean;
  /** Whether a non-function in a function's place is what that function returns. */
  valuesAnswer: boolean;
}

/** What it takes to read a fake. */
export interface FakeNeeds {
  realm: Realm;
  namespaces: Namespaces;
  standIns: StandIns;
  targets: Targets;
}

/** One part of a fake. */
interface FakePart {
  fake: Holder;
  key: Key;
  /** The names that lead to it, for messages. */
  path: Key[];
}

const AS_IT_IS = shownBy((real) => real);

/** Matches a fake with its target. It walks the fake, so that every part of it is either used or refused. */
export function readFake(needs: FakeNeeds, rules: FakeRules, target: Target, fake: unknown): FakeReading {
  const reader = new FakeReader(needs, rules, target);
  reader.readTarget(target, fake);
  return reader;
}

class FakeReader implements FakeReading {
  readonly answers = new Map<Spy, [TargetFunction, Answer]>();
  readonly values: [TargetValue, Override][] = [];
  private readonly targets: Targets;
  private readonly visited = new Map<object, Set<object>>();

  constructor(
    private readonly needs: FakeNeeds,
    private readonly rules: FakeRules,
    private readonly root: Target,
  ) {
    this.targets = needs.targets;
  }

  readTarget(target: Target, fake: unknown): void {
    const isCallable = isFn(target.value) || isComponent(target.value);
    if (!isHolder(fake) && !(isCallable && this.rules.valuesAnswer)) {
      throw new Refusal(notAFake(target.label, isCallable, fake));
    }
    if (isCallable) {
      this.readFunction(this.targets.itself(this.rules.verb, target), target, fake, undefined, []);
    } else this.readObject(target, fake as Holder, []);
  }

  /** Reads what a fake has in a function's place. `receiver` is the object that holds it. */
  private readFunction(
    fn: TargetFunction,
    target: Target,
    part: unknown,
    receiver: Holder | undefined,
    path: Key[],
  ): void {
    const { spy } = fn;
    const answer = (given: Answer): void => void this.answers.set(spy, [{ ...fn, path }, given]);
    // A fake made by spreading the module holds the very function, or its stand-in.
    if (spyOf(part) === spy || realOf(part) === target.value) {
      if (!spy.isStub) this.leaveReal([fn, ...this.targets.contents(target, NESTING)]);
      return;
    }
    const hasMembers =
      isFn(target.value) && (isClass(target.value) || target.isModule || target.names().length > 0);
    if (isFn(part)) answer(runInstead(part, receiver));
    else if (this.rules.valuesAnswer) answer(() => giveBack(this.needs.realm, spy, part));
    else if (isData(part) || !hasMembers) throw new Refusal(dataForFunction(this.root.label, path, part));

    if (!isHolder(part) || isData(part)) return;
    const fakesMembers = isFn(part) ? isFn(target.value) : hasMembers && !this.isResult(target, part, path);
    if (!fakesMembers) return;
    if (isClass(target.value)) this.readClass(target, part, path);
    else this.readObject(target, part, path);
  }

  /** An object given for a plain function is its result, so its own names are no concern of the target's. */
  private isResult(target: Target, part: Holder, path: Key[]): boolean {
    const isPlainFunction = !isClass(target.value) && !target.isModule && path.length === 0;
    return this.rules.valuesAnswer && isPlainFunction && !hasOnlyMethodsOf(target, part);
  }

  private readClass(target: Target, fake: Holder, path: Key[]): void {
    const prototype = prototypeOf(this.targets, target);
    if (isFn(fake)) {
      this.readObject(target, fake, path);
      if (isHolder(fake.prototype)) this.readObject(prototype, fake.prototype, [...path, 'prototype']);
      return;
    }
    // An object that fakes a class has the instance's members and the static ones side by side.
    for (const key of partNames(fake, false, () => prototype.names())) {
      const isStatic = key in target.value && !(key in Function.prototype);
      if (isStatic) this.readMember(target, { fake, key, path: [...path, key] });
      if (!isStatic || key in prototype.value) {
        this.readMember(prototype, { fake, key, path: [...path, 'prototype', key] });
      }
    }
  }

  private readObject(target: Target, fake: Holder, path: Key[]): void {
    const paired = obtain(this.visited, fake, () => new Set());
    if (paired.has(target.value)) return;
    paired.add(target.value);
    for (const key of partNames(fake, this.needs.namespaces.isModule(fake), () => target.names())) {
      this.readMember(target, { fake, key, path: [...path, key] });
    }
  }

  private readMember(target: Target, part: FakePart): void {
    const { targets } = this;
    const { fake, key, path } = part;
    if (isFn(peek(fake, key))) doubles.get(target.value)?.addStub?.(key);
    const isOfInstances = isPrototype(target.value);
    const value = this.hasGetter(part) ? UNSEEN : read(fake, key);
    // A real getter runs only to find the client or the function that it gives, and a class's cannot run at all.
    const mayRunGetter =
      !isOfInstances && (target.isModule || isFn(value) || isClient(value) || doubles.has(value as object));
    const real = mayRunGetter ? targets.readInner(target, key) : peekUnpatched(target.value, key);
    const receiver = isOfInstances && isPrototype(fake) ? undefined : fake;

    const fn = targets.functionAt(target, key, real);
    if (fn) {
      const inner = targets.inner((real ?? fn.spy.real) as Holder, target.originOf(key));
      return this.readFunction(fn, inner, read(fake, key), receiver, path);
    }
    if (real === undefined && !(key in target.value)) return this.readUnknown(target, part, receiver);
    const holdsCode = isClient(real) || doubles.has(real as object);
    if (!holdsCode && value !== UNSEEN && Object.is(value, real)) return;
    if (!holdsCode) return this.replace(target, part);
    if (!isHolder(value) || isData(value) || isFn(value)) return this.replace(target, part);

    const inner = targets.inner(real as Holder, target.originOf(key));
    if (realOf(value) !== real) return this.readObject(inner, value, path);
    this.leaveReal([targets.value(target, key, 'inner'), ...targets.contents(inner, NESTING)]);
  }

  private readUnknown(target: Target, part: FakePart, receiver: Holder | undefined): void {
    const { fake, key, path } = part;
    const value = this.hasGetter(part) ? UNSEEN : read(fake, key);
    // A CommonJS module is its own default export.
    if (key === 'default' && target.isModule && !isEsModule(target.value)) {
      return this.readTarget(target, value);
    }
    const isAllowed =
      !this.rules.verify || (isPrototype(target.value) && mayBeField(target.value, key, value));
    if (isAllowed && isMethod(value) && !isClass(value)) {
      return this.add(target, part, runInstead(value, receiver));
    }
    if (isAllowed) return this.replace(target, part);
    if (!isFn(value) && isOwnState(fake, this.needs.namespaces.isModule(fake), key)) return;
    const problem = this.targets.unknownName(target, key, isFn(value) ? target.names() : target.keys());
    throw new Refusal(unknownInFake(this.rules.verb, isFn(value), path, problem));
  }

  /** Gives a target a function that it lacks, as a stub, so that its calls are recorded. */
  private add(target: Target, { key, path }: FakePart, answer: Answer): void {
    const stub = this.needs.standIns.stub(String(key));
    this.values.push([this.targets.value(target, key, 'data'), fixedAt(stub)]);
    this.answers.set(spyOf(stub)!, [{ ...this.targets.member(target, key, stub), path }, answer]);
  }

  /** A fake's data acts as `override`. Its getter runs at each read. */
  private replace(target: Target, part: FakePart): void {
    const { fake, key } = part;
    const byGetter: Override = {
      read: (_, receiver) => Reflect.get(fake, key, isPrototype(fake) ? receiver : fake),
      writes: 'own',
    };
    this.values.push([
      this.targets.value(target, key, 'data'),
      this.hasGetter(part) ? byGetter : fixedAt(read(fake, key)),
    ]);
  }

  private hasGetter({ fake, key }: FakePart): boolean {
    const isOrdinary =
      !this.needs.namespaces.isModule(fake) && !doubles.has(fake) && peek(fake, 'constructor') !== UNSEEN;
    return isOrdinary && peekUnpatched(fake, key) === UNSEEN;
  }

  private leaveReal(parts: Part[]): void {
    for (const part of parts) {
      if (part.kind !== 'function') this.values.unshift([part, AS_IT_IS]);
      else if (!this.answers.has(part.spy) && !part.spy.isStub) {
        this.answers.set(part.spy, [part, runOriginal]);
      }
    }
  }
}

/** Whether an object given for a callable client, such as an axios instance, is a fake of its methods. */
function hasOnlyMethodsOf(target: Target, part: unknown): boolean {
  if (!isHolder(part)) return false;
  const given = partNames(part, false, () => target.names());
  const members = given.map((key) => peekUnpatched(target.value, key));
  return (
    members.some((each) => isMethod(each) || isClient(each)) && given.every((key) => key in target.value)
  );
}

/** What a constructor puts on an instance cannot all be known, so only a function is held to the class's text. */
function mayBeField(prototype: Holder, key: Key, value: unknown): boolean {
  return !isFn(value) || (typeof key === 'string' && mentions(lineage(prototype.constructor), key));
}
