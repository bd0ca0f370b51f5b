import { types } from 'node:util';
import { runOriginal, type Answer } from '../calls/answers';
import type { Mocks } from '../calls/mocks';
import { spyOf, type StandIns } from '../reach/stand-ins';
import type { Scope } from '../scopes/scope';
import { isFn, isHolder, isNamespace, isPlain, isProxy, type Fn, type Holder } from '../values/basics';
import { isNativeClass } from '../values/kinds';
import { isClient, isMethod, membersOf } from '../values/methods';
import { lineage } from '../values/read';
import type { Realm } from '../values/realm';

/** What a mock function has of its own, which is no part of what it fakes. */
const MOCK_API = /^(?:_|mock|getMock|withImplementation)/;

/**
 * Makes the functions in an unloaded module's fake into stubs that run them, so that each test has its own calls
 * and intercepts. They are stubs because a fake's parameters say nothing of the real function's.
 */
export class RecordedFakes {
  private readonly stubs = new WeakMap<Fn, Fn>();
  private readonly visited = new WeakSet<object>();

  constructor(
    private readonly realm: Realm,
    private readonly file: Scope,
    private readonly mocks: Mocks,
    private readonly standIns: StandIns,
  ) {}

  /** What code gets for a part of a fake. An object stays itself, so that the test can still change its data. */
  present(label: string, part: unknown, receiverOf?: (self: unknown) => unknown): unknown {
    if (isMethod(part) && !spyOf(part) && !isNativeClass(part)) return this.stubFor(label, part, receiverOf);
    if (isClient(part)) this.recordMethods(label, part, [...membersOf(part)]);
    return part;
  }

  /** Makes a stub run a fake's function, and build that function's instances. */
  answerWith(stub: Fn & Holder, fn: Fn & Holder, receiverOf = (self: unknown): unknown => self): void {
    const spy = spyOf(stub)!;
    const { prototype } = fn;
    const answer: Answer = (_, self, args, newTarget) =>
      runOriginal(fn, receiverOf(self), args, isHolder(prototype) ? newTarget : undefined);
    this.mocks.setFallback(this.file, spy, { answer });
    // Express, for one, tells functions apart by their number of parameters.
    Object.defineProperty(stub, 'length', { value: fn.length });
    if (!isHolder(prototype)) return;
    stub.prototype = prototype;
    this.recordMethods(
      `${spy.label}.prototype`,
      prototype,
      [...membersOf(prototype)].filter(([, each]) => isFn(each)),
    );
  }

  private stubFor(label: string, fn: Fn & Holder, receiverOf?: (self: unknown) => unknown): Fn {
    if (this.stubs.has(fn)) return this.stubs.get(fn)!;
    const declaration = (): { async: boolean } => ({
      async: types.isAsyncFunction(fn) && !types.isGeneratorFunction(fn),
    });
    const stub = this.standIns.stub(label, undefined, { declaration }) as Fn & Holder;
    this.stubs.set(fn, stub);
    if (fn.name && !fn._isMockFunction) Object.defineProperty(stub, 'name', { value: fn.name });
    this.answerWith(stub, fn, receiverOf);
    for (const key of namesIn(fn)) {
      Object.defineProperty(stub, key, {
        get: () => this.present(`${label}.${key}`, fn[key], (self) => (self === stub ? fn : self)),
        set: (value: unknown) => void (fn[key] = value),
        configurable: true,
        enumerable: true,
      });
    }
    return stub;
  }

  private recordMethods(label: string, object: Holder, members: [string, unknown][]): void {
    if (this.visited.has(object) || !this.mayChange(object)) return;
    this.visited.add(object);
    for (const [key, member] of members) {
      // An instance's fields are its workings, and may lead anywhere.
      const value = isFn(member) || isPlain(object) ? this.present(`${label}.${key}`, member) : member;
      const own = Object.getOwnPropertyDescriptor(object, key);
      if (value !== member) {
        Reflect.defineProperty(object, key, { writable: true, configurable: true, ...own, value });
      }
    }
  }

  /** A real module, and a built-in's objects, which are the runner's too, stay as they are. */
  private mayChange(object: Holder): boolean {
    const chain = lineage(object);
    if (chain.some((each) => isProxy(each)) || Object.hasOwn(object, '__esModule')) return false;
    return Object.getPrototypeOf(chain.at(-1) ?? object) === this.realm.Object.prototype;
  }
}

/** The names that a fake gives. */
export function namesIn(fake: Holder): string[] {
  const isGiven = (key: string): boolean =>
    !isFn(fake) ||
    !(key in Function.prototype || key === 'prototype' || (fake._isMockFunction && MOCK_API.test(key)));
  const names = isNamespace(fake) ? Object.keys(fake) : [...membersOf(fake).keys()];
  return names.filter((key) => key !== '__esModule' && isGiven(key));
}
