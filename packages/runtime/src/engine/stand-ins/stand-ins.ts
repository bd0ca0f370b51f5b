import { promisify } from 'node:util';
import { dispatch, type CallNeeds } from '../calls/dispatch';
import type { Spy } from '../calls/spy';
import type { Location } from '../scopes/place';
import { isFn, type Fn, type Holder, type Key } from '../values/basics';
import { PropertyView, standFor, stubs } from '../values/identity';
import { obtain } from '../values/obtain';
import { isProbe } from '../values/probes';
import { peek, sourceOf } from '../values/read';
import { createView } from '../values/view';
import { onRealReceiver } from './private-statics';
import { callPromisified } from './promisified';

/** Gives a property that a stand-in has while it is mocked, and its real function lacks. */
export type StandInProperty = (spy: Spy, standIn: Fn) => unknown;

const spiesOfStandIns = new WeakMap<object, Spy>();

/** The spy that a value calls, if it is a stand-in or a stub. */
export function spyOf(value: unknown): Spy | undefined {
  return spiesOfStandIns.get(value as object);
}

/** Makes the functions that look like a real one, and hand each call to `dispatch`. */
export class StandIns {
  private readonly made = new WeakMap<Spy, WeakMap<Fn, Fn>>();
  private properties: ReadonlyMap<Key, StandInProperty> = new Map();

  constructor(private readonly needs: CallNeeds) {}

  /** Gives every mocked function these properties. */
  offer(properties: ReadonlyMap<Key, StandInProperty>): void {
    this.properties = properties;
  }

  /** A spy's one stand-in for `real`, which differs from its first function after a reload or an assignment. */
  of(spy: Spy, real: Fn): Fn {
    const ofSpy = obtain(this.made, spy, () => new WeakMap<Fn, Fn>());
    return ofSpy.get(real) ?? obtain(ofSpy, real, () => standFor(this.create(spy, real), real));
  }

  /** The function that is a stub. `body` holds its properties, and never runs. */
  ofStub(spy: Spy, body: Fn): Fn {
    return this.create(spy, body);
  }

  /** A stand-in for one site that only calls it. It needs no proxy, and knows where it is called from. */
  forCallSite(spy: Spy, real: Fn, location: Location): Fn {
    const { needs } = this;
    return function (...args) {
      if (new.target) return dispatch(needs, spy, real, undefined, args, real, location);
      return dispatch(needs, spy, real, PropertyView.receiver(this), args, undefined, location);
    };
  }

  /**
   * Reads a stand-in's property. A mocked function's methods are mocked with it, and an open stub grows a stub there.
   */
  private memberOf(spy: Spy, standIn: Fn, real: Holder, key: Key): unknown {
    if (isProbe(real, key) || this.properties.has(key)) return real[key];
    if (spy.isStub) stubs.get(standIn)?.grow(key, 'anyone');
    const member = this.needs.active.current(spy)?.fallback?.member;
    return member ? member(real, key) : onRealReceiver(real[key]);
  }

  /** What `instanceof` should ask, if not the real function's own test. */
  private instanceTest(spy: Spy, standIn: Fn, real: Fn): ((given: unknown) => boolean) | undefined {
    const fakeClass = this.needs.active.current(spy)?.fallback?.answer?.fakeClass;
    // A bound function has no `prototype`: `instanceof` asks the function behind it.
    if (!fakeClass && real.prototype) return undefined;
    return function (this: Fn, given) {
      // A subclass inherits this.
      if (this !== standIn) return Function.prototype[Symbol.hasInstance].call(this, given);
      return given instanceof real || (fakeClass !== undefined && given instanceof fakeClass);
    };
  }

  private create(spy: Spy, real: Fn): Fn {
    const { needs } = this;
    const { active, realm } = needs;
    const isMocked = (): boolean => spy.isStub || active.current(spy) !== undefined;
    let promisified: Fn | undefined;

    const standIn: Fn = createView(real, {
      apply: (_, self, args) => dispatch(needs, spy, real, PropertyView.receiver(self), args),
      construct: (_, args, newTarget) =>
        dispatch(
          needs,
          spy,
          real,
          undefined,
          args,
          newTarget === standIn ? real : (newTarget as Fn),
        ) as object,
      has: (_, key) => key in real || (this.properties.has(key) && isMocked()),
      get: (_, key) => {
        const property = this.properties.get(key);
        if (property && isMocked()) return property(spy, standIn);
        const value = this.memberOf(spy, standIn, real as Fn & Holder, key);
        if (key === 'toString' && value === peek(realm.Object, 'toString')) return () => sourceOf(real);
        if (key === Symbol.hasInstance) return this.instanceTest(spy, standIn, real) ?? value;
        if (key !== promisify.custom || !isFn(value)) return value;
        return (promisified ??= function (...args) {
          const readyMade = (): unknown => Reflect.apply(value, this, args);
          if (!isMocked()) return readyMade();
          return callPromisified(realm, real.name, readyMade, (original, callback) =>
            dispatch(needs, spy, original, this, [...args, callback]),
          );
        });
      },
    });
    spiesOfStandIns.set(standIn, spy);
    return standIn;
  }
}
