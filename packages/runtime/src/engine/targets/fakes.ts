import { giveBack, runInstead, runOriginal, type Answer } from '../calls/answers';
import { constantInFake, dataForFunction, notAFake } from '../messages/targets';
import type { Declarations } from '../modules/declarations';
import type { Namespaces } from '../modules/namespaces';
import { spyOf } from '../reach/stand-ins';
import { Refusal } from '../scopes/refusal';
import { isFn, isHolder, isPlain, type Holder, type Key } from '../values/basics';
import { doubles, realOf } from '../values/identity';
import { isClass, isPrototype } from '../values/kinds';
import { methodNames } from '../values/methods';
import { exportNames, peek, read, UNSEEN } from '../values/read';
import type { Realm } from '../values/realm';
import type { Target, TargetFunction } from './target';
import type { Targets } from './targets';

/** A function of a target, and the fake's answer for it if the fake has one. */
export type Pairing = [TargetFunction, Answer | undefined];

/** Matches a fake with its target. */
export class Fakes {
  constructor(
    private readonly realm: Realm,
    private readonly targets: Targets,
    private readonly namespaces: Namespaces,
    private readonly declarations: Declarations,
  ) {}

  /** With `valuesAnswer`, a non-function in a function's place is what that function returns. */
  pair(verb: string, target: Target, fake: unknown, valuesAnswer: boolean): Pairing[] {
    const isCallable = isFn(target.value);
    if (!isHolder(fake) && !(isCallable && valuesAnswer)) {
      throw new Refusal(notAFake(target.label, isCallable, fake));
    }
    // A value given for a function is a result, so its own names are no concern of the target's.
    const isResult = isCallable && valuesAnswer && !isFn(fake) && !isClass(target.value) && !target.isModule;
    if (!isResult && isHolder(fake)) this.checkNames(target, fake);
    return this.targets
      .all(verb, target)
      .map((each) => [
        each,
        isResult && each.path.length > 0 ? undefined : this.answer(target, each, fake, valuesAnswer),
      ]);
  }

  /** Refuses a constant in a module's fake, where only functions are replaced and it would be passed over. */
  refuseConstants(target: Target, fake: unknown): void {
    if (!target.isModule || !isPlain(fake) || this.namespaces.isModule(fake)) return;
    for (const key of Object.keys(fake)) {
      const real = target.read(key);
      if (isHolder(real) || !(key in target.value) || Object.is(real, peek(fake, key))) continue;
      throw new Refusal(constantInFake(target.label, key));
    }
  }

  private answer(
    target: Target,
    { spy, path }: TargetFunction,
    fake: unknown,
    valuesAnswer: boolean,
  ): Answer | undefined {
    const [holder, value] = lookUp(fake, path, isClass(target.value));
    // A fake made by spreading a module that is already mocked holds the very stand-in.
    if (spyOf(value) === spy) return spy.isStub ? undefined : runOriginal;
    if (isFn(value)) return runInstead(value, isInstanceMethod(path, holder) ? undefined : holder);
    const isGiven = path.length === 0 || (holder !== undefined && path.at(-1)! in holder);
    if (!isGiven) return undefined;
    if (valuesAnswer) return () => giveBack(this.realm, spy, value);
    // `new` gives a blank instance, whose methods go to the fake's.
    if (isHolder(value) && (path.length === 0 || isClass(spy.real))) return undefined;
    throw new Refusal(dataForFunction(target.label, path, value));
  }

  private checkNames(target: Target, fake: Holder): void {
    const { value } = target;
    const prototype = isClass(value) ? (value.prototype as Holder) : undefined;
    const fields = this.declarations.classOf(value)?.facts.fields ?? [];
    const has = (name: string): boolean =>
      name in value ||
      name in (prototype ?? value) ||
      fields.includes(name) ||
      (name === 'default' && target.isModule);

    for (const name of this.functionNames(realOf(fake))) {
      doubles.get(value)?.addStub?.(name);
      if (has(name)) continue;
      const names = [...target.names(), ...(prototype ? methodNames(prototype) : [])];
      throw new Refusal(
        `The fake has a function that its target lacks. ${this.targets.unknownName(target, name, names)}`,
      );
    }
  }

  private functionNames(fake: Holder): string[] {
    if (isClass(fake)) return [...methodNames(fake), ...methodNames(fake.prototype as Holder)];
    // A function's own properties are its own business: `jest.fn()` has two dozen.
    if (isFn(fake)) return [];
    return this.namespaces.isModule(fake)
      ? exportNames(fake).filter((key) => isFn(read(fake, key)))
      : methodNames(fake);
  }
}

/** A fake class's methods run on the instance, and a fake object's on the fake. */
function isInstanceMethod(path: Key[], holder: Holder | undefined): boolean {
  return path.includes('prototype') && holder !== undefined && isPrototype(holder);
}

function lookUp(fake: unknown, path: Key[], isForClass: boolean): [holder?: Holder, value?: unknown] {
  let holder: Holder | undefined;
  let value = fake;
  for (const key of path) {
    // An object that fakes a class has the instance methods itself.
    if (key === 'prototype' && !isFn(value)) continue;
    if (!isHolder(value)) return [];
    // An open double would grow a stub for each static method.
    if (isForClass && path.length === 1 && doubles.has(value) && !(key in value)) return [];
    holder = value;
    value = read(holder, key);
    if (value === UNSEEN) return [];
  }
  return [holder, value];
}
