import { bare } from '@syringe/babel-plugin/shape';
import { giveBack, runFake, runInstead, runOriginal, type Answer } from '../calls/answers';
import type { Mocks } from '../calls/mocks';
import type { Spy } from '../calls/spy';
import { dataForFunction, notAFake, unknownInFake } from '../messages/targets';
import { isEsModule } from '../modules/module-forms';
import { fixedAt, shownBy, type Override } from '../properties/overrides';
import { Patch } from '../properties/patch';
import { Refusal } from '../scopes/refusal';
import { spyOf } from '../stand-ins/stand-ins';
import { stubFor, type StubNeeds } from '../stubs/stubs';
import { isFn, isHolder, type Fn, type Holder, type Key } from '../values/basics';
import { mentions, usesSiblings } from '../values/function-text';
import { realOf, stubs, unpatchedDescriptor } from '../values/identity';
import { isClass, isData, isPrototype } from '../values/kinds';
import { isClient, isMethod, NESTING } from '../values/methods';
import { obtain } from '../values/obtain';
import { lineage, peek, peekUnpatched, read, UNSEEN } from '../values/read';
import { isComponent } from './component';
import { isOwnState, partNames } from './fake-parts';
import { functionAt, functionItself, lackingName } from './functions';
import { isShared, valueIn } from './members';
import { contentsOf } from './parts';
import { innerTarget, prototypeOf } from './recognition';
import type { Part, Target, TargetFunction, TargetNeeds, TargetValue } from './target';

/** What a fake says: the answers for some functions, and the values for some properties. */
export interface FakeReading {
  answers: Map<Spy, [TargetFunction, Answer]>;
  values: [TargetValue, Override][];
  /** The patches through which the instances of the fake's classes call the target's spies. */
  patches: Patch[];
}

/** How a verb takes a fake. */
export interface FakeRules {
  verb: string;
  /** Whether a name that the target lacks is refused. */
  verify: boolean;
  /** Whether a non-function in a function's place is what that function returns. */
  valuesAnswer: boolean;
  /**
   * Set for a module that never loads, whose shape may not be known. It makes room for a part of the fake, and says
   * how to go on: as for any target, not at all, or into the part itself, which now stands in the target.
   */
  adopt?(target: Target, part: FakePart, value: unknown): 'walk' | 'done' | 'enter';
}

/** What it takes to read a fake. */
export interface FakeNeeds extends TargetNeeds, StubNeeds {
  mocks: Mocks;
}

/** One part of a fake. */
export interface FakePart {
  fake: Holder;
  key: Key;
  /** The names that lead to it, for messages. */
  path: Key[];
}

/** The override that leaves a value real, whatever a scope around has done. */
export const AS_IT_IS = shownBy((real) => real);

/** The reading of no fake. */
export const NO_FAKE: FakeReading = { answers: new Map(), values: [], patches: [] };

/** Matches a fake with its target. It walks the fake, so that every part of it is either used or refused. */
export function readFake(needs: FakeNeeds, rules: FakeRules, target: Target, fake: unknown): FakeReading {
  const reader = new FakeReader(needs, rules, target);
  reader.readTarget(target, fake);
  return reader;
}

class FakeReader implements FakeReading {
  readonly answers = new Map<Spy, [TargetFunction, Answer]>();
  readonly values: [TargetValue, Override][] = [];
  readonly patches: Patch[] = [];
  private readonly visited = new Map<object, Set<object>>();

  constructor(
    private readonly needs: FakeNeeds,
    private readonly rules: FakeRules,
    private readonly root: Target,
  ) {}

  readTarget(target: Target, fake: unknown): void {
    const isCallable = isFn(target.value) || isComponent(target.value);
    if (!isHolder(fake) && !(isCallable && this.rules.valuesAnswer)) {
      throw new Refusal(notAFake(target.label, isCallable, fake));
    }
    if (isCallable) {
      this.readFunction(functionItself(this.needs, this.rules.verb, target), target, fake, undefined, []);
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
    const answer = (given: Answer): void =>
      void this.answers.set(spy, [{ ...fn, path, isNamed: true }, given]);
    // A fake made by spreading the module holds the very function, or its stand-in.
    if (spyOf(part) === spy || realOf(part) === target.value) {
      return this.leaveReal([fn, ...contentsOf(this.needs, target, NESTING)]);
    }
    const hasMembers =
      isFn(target.value) &&
      (isClass(target.value) || isUnknown(target.value) || target.isModule || target.names().length > 0);
    if (isFn(part)) answer(chaining(runFake(part, receiver), receiver, spy, path.at(-1)));
    else if (this.rules.valuesAnswer) answer(() => giveBack(this.needs.realm, spy, part));
    else if (isData(part) || !hasMembers) throw new Refusal(dataForFunction(this.root.label, path, part));

    if (!isHolder(part) || isData(part)) return;
    const fakesMembers = isFn(part) ? isFn(target.value) : hasMembers && !this.isResult(target, part, path);
    if (!fakesMembers) return;
    if (isClass(target.value)) return this.readClass(target, part, path);
    this.readObject(target, part, path);
    // A stub of unknown kind may be a class too.
    const ofInstances = isFn(part) ? isClass(part) && part.prototype : !target.isModule && part;
    if (ofInstances && isUnknown(target.value) && stubs.has(target.value.prototype as object)) {
      this.readObject(prototypeOf(this.needs, target), ofInstances as Holder, [...path, 'prototype']);
    }
  }

  /** An object given for a plain function is its result, so its own names are no concern of the target's. */
  private isResult(target: Target, part: Holder, path: Key[]): boolean {
    const isPlainFunction = !isClass(target.value) && !target.isModule && path.length === 0;
    return this.rules.valuesAnswer && isPlainFunction && !hasOnlyMethodsOf(target, part);
  }

  private readClass(target: Target, fake: Holder, path: Key[]): void {
    const prototype = prototypeOf(this.needs, target);
    if (isFn(fake)) {
      this.readObject(target, fake, path);
      if (isHolder(fake.prototype)) this.readObject(prototype, fake.prototype, [...path, 'prototype']);
      return;
    }
    // An object that fakes a class has the instance's members and the static ones side by side.
    for (const key of partNames(fake, false, () => prototype.names())) {
      const isStatic =
        (key in target.value && !(key in Function.prototype)) || (key === 'default' && target.isModule);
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
    const wanted = (): Key[] =>
      this.rules.adopt ? [...target.keys(), ...Object.keys(fake)] : target.names();
    for (const key of partNames(fake, this.needs.namespaces.isModule(fake), wanted)) {
      this.readMember(target, { fake, key, path: [...path, key] });
    }
  }

  private readMember(target: Target, part: FakePart): void {
    const { needs } = this;
    const { fake, key, path } = part;
    const value = this.valueOf(part);
    const next = this.rules.adopt?.(target, part, value) ?? 'walk';
    if (next === 'enter') this.readObject(innerTarget(needs, value as Holder), value as Holder, path);
    if (next !== 'walk') return;

    if (isHolder(value)) stubs.get(target.value)?.grow(key, 'verb');
    const isOfInstances = isPrototype(target.value);
    if (isOfInstances) this.readOwnFields(target, part);
    const real = this.realAt(target, key, value);
    const isMethodOfInstances = isOfInstances && isPrototype(fake);
    // For all code, the fake of an unloaded module is that module, whose functions get the `this` of their call.
    const isExport =
      this.rules.adopt && target.isModule && !isFn(fake) && isFn(value) && !usesSiblings(value, fake);
    const receiver = isMethodOfInstances || isExport ? undefined : fake;

    const fn = functionAt(needs, target, key, real);
    if (fn && this.takesItsPlace(fn, real, value)) return this.replace(target, part);
    if (fn) {
      const inner = innerTarget(needs, (real ?? fn.spy.real) as Holder, target.originOf(key));
      if (isMethodOfInstances) this.share(part, value, fn.spy);
      return this.readFunction(fn, inner, value === UNSEEN ? this.behindGetter(part) : value, receiver, path);
    }
    if (real === undefined && !(key in target.value)) return this.readUnknown(target, part, receiver);
    const holdsCode = isClient(real) || (stubs.get(real as object)?.shape.kind ?? 'data') !== 'data';
    if (!holdsCode && value !== UNSEEN && Object.is(value, real)) return;
    if (!holdsCode) return this.replace(target, part);
    if (!isHolder(value) || isData(value) || isFn(value)) return this.replace(target, part);

    const inner = innerTarget(needs, real as Holder, target.originOf(key));
    if (realOf(value) !== real) return this.readObject(inner, value, path);
    this.leaveReal([valueIn(needs, target, key, 'inner'), ...contentsOf(needs, inner, NESTING)]);
  }

  /** A real getter runs only to find the client or the function that it gives, and a class's cannot run at all. */
  private realAt(target: Target, key: Key, value: unknown): unknown {
    if (target.isModule || stubs.has(target.value)) return target.read(key);
    const mayRunGetter =
      !isPrototype(target.value) && (isFn(value) || isClient(value) || stubs.has(value as object));
    return mayRunGetter
      ? this.needs.clients.read(target.value, key, () => target.read(key))
      : peekUnpatched(target.value, key);
  }

  /** Whether data may stand where a function is: a name for a component, or any for a stub that may be data itself. */
  private takesItsPlace({ spy }: TargetFunction, real: unknown, value: unknown): boolean {
    if (typeof value === 'string' && spy.mayBeComponent && !this.rules.valuesAnswer) return true;
    return (
      stubs.get(real as object)?.refuseAsData !== undefined &&
      value !== UNSEEN &&
      !isFn(value) &&
      !isClient(value)
    );
  }

  /** An instance that was built before the mock hides its class's member behind the field of that name. */
  private readOwnFields(prototype: Target, part: FakePart): void {
    const { instances } = this.needs;
    for (const instance of instances.of(prototype.value)) {
      const own = unpatchedDescriptor(instance, part.key);
      const hides = own && !isFn(own.value) && !instances.isOfSubclass(instance, prototype.value, part.key);
      if (hides) this.readMember(innerTarget(this.needs, instance), part);
    }
  }

  /** Makes a method of a fake's class lead to the spy of the one that it fakes, so that its instances are recorded. */
  private share({ fake, key }: FakePart, method: unknown, spy: Spy): void {
    const { properties } = this.needs;
    const known = properties.knownOf(fake)?.get(key);
    const isFree = !known?.spy || known.isFake;
    if (!isFree || !isFn(method) || method === spy.real || spyOf(method) || isShared(this.needs, fake)) {
      return;
    }
    if (this.rules.valuesAnswer || !Patch.fits(fake, key)) return;
    this.patches.push(Object.assign(properties.share(fake, key, spy), { isFake: true }).patch);
  }

  private readUnknown(target: Target, part: FakePart, receiver: Holder | undefined): void {
    const { fake, key, path } = part;
    const value = this.valueOf(part);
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
    const problem = lackingName(this.needs, target, key, isFn(value) ? target.names() : target.keys());
    throw new Refusal(unknownInFake(this.rules.verb, isFn(value), path, problem));
  }

  /** Gives a target a function that it lacks, as a stub, so that its calls are recorded. */
  private add(target: Target, { key, path }: FakePart, answer: Answer): void {
    const stub = stubFor(this.needs, bare('function'), String(key));
    const spy = spyOf(stub)!;
    this.values.push([valueIn(this.needs, target, key, 'data'), fixedAt(stub)]);
    this.answers.set(spy, [{ kind: 'function', spy, path, keepable: [] }, answer]);
  }

  /** A fake's data acts as `override`. It is read each time, so the test may change it. */
  private replace(target: Target, { fake, key }: FakePart): void {
    const value: Override = {
      read: (_, receiver) => Reflect.get(fake, key, isPrototype(fake) ? receiver : fake),
      writes: 'own',
    };
    this.values.push([valueIn(this.needs, target, key, 'data'), value]);
  }

  /** The function that a getter gives. Ahead of the imports, the getter may not be ready to run until it is called. */
  private behindGetter({ fake, key }: FakePart): unknown {
    if (!this.rules.adopt) return read(fake, key);
    return (...args: unknown[]) => Reflect.apply(fake[key] as Fn, fake, args);
  }

  /** A part's value, or `UNSEEN` where it has a getter, which may not be ready to run. */
  private valueOf({ fake, key }: FakePart): unknown {
    const isOrdinary =
      !this.needs.namespaces.isModule(fake) && !stubs.has(fake) && peek(fake, 'constructor') !== UNSEEN;
    if (isOrdinary && peekUnpatched(fake, key) === UNSEEN) return UNSEEN;
    return isOrdinary && isPrototype(fake) ? peekUnpatched(fake, key) : read(fake, key);
  }

  private leaveReal(parts: Part[]): void {
    const { mocks, ownership } = this.needs;
    for (const part of parts) {
      if (part.kind !== 'function') this.values.unshift([part, AS_IT_IS]);
      else if (!this.answers.has(part.spy)) {
        // The nearest thing that a stub has to an original is the fake that its module was given.
        const answer = part.spy.isStub
          ? mocks.fallbackOf(ownership.tree.file, part.spy)?.answer
          : runOriginal;
        if (answer) this.answers.set(part.spy, [part, answer]);
      }
    }
  }
}

/**
 * A method that returns its own fake gives the mocked object in its place, so that the next call in the chain is
 * recorded too. An object that is mocked only through a view would lead to real code, so there the fake stays.
 */
function chaining(answer: Answer, fake: Holder | undefined, spy: Spy, key: Key | undefined): Answer {
  if (!fake || answer.fakeClass) return answer;
  return (real, self, args, newTarget) => {
    const result = answer(real, self, args, newTarget);
    return result === fake && isHolder(self) && spyOf(read(self, key!)) === spy ? self : result;
  };
}

function isUnknown(value: Holder): boolean {
  return stubs.get(value)?.shape.kind === 'unknown';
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
  return (
    !isFn(value) ||
    (!stubs.has(prototype) && typeof key === 'string' && mentions(lineage(prototype.constructor), key))
  );
}
