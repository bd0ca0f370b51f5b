import { forbidAsData } from '../reach/data-uses';
import { spyOf } from '../reach/stand-ins';
import type { Fn, Holder, Key } from '../values/basics';
import { doubles } from '../values/identity';
import { isProbe } from '../values/probes';
import type { Realm } from '../values/realm';
import type { OpenDoubles } from './open-doubles';

/** React takes any function with this on its prototype for a class. */
const MARKS_COMPONENT = /^is(?:Pure)?ReactComponent$/;

/** Makes the stubs for what a module exports that never ran. Any of them may be a function, a class or an object. */
export class Placeholders {
  constructor(
    private readonly realm: Realm,
    private readonly openDoubles: OpenDoubles,
    /** Throws the error for a stub that is used as data. */
    private readonly refuse: (label: string) => never,
  ) {}

  /** A stub that can be called, constructed and reached into. `holders` are those that it is inside. */
  make(label: string, holders: object[]): Fn & Holder {
    const stub = this.openDoubles.openStub(label, holders) as Fn & Holder;
    this.prepare(stub, label, holders);
    return stub;
  }

  /** The stub for a module as a whole. It does exist, so `if (module)` is no use of data. */
  makeModule(label: string): Fn & Holder {
    const stub = this.openDoubles.openStub(label) as Fn & Holder;
    stub.prototype = this.prototypeFor(stub, `${label}.prototype`, [stub]);
    return Object.defineProperty(stub, Symbol.toPrimitive, { value: () => this.refuse(label) });
  }

  private prepare(stub: Fn & Holder, label: string, holders: object[]): void {
    const refuse = (): never => this.refuse(label);
    forbidAsData(stub, refuse);
    for (const key of [Symbol.toPrimitive, Symbol.iterator]) {
      Object.defineProperty(stub, key, { value: refuse, configurable: true });
    }
    stub.prototype = this.prototypeFor(stub, `${label}.prototype`, [...holders, stub]);

    const double = doubles.get(stub)!;
    const addStub = (key: Key): void => {
      if (key in stub) return;
      double.addStub!(key);
      const added = Object.getOwnPropertyDescriptor(stub, key)?.value as Fn & Holder;
      if (spyOf(added)) this.prepare(added, `${label}.${String(key)}`, [...holders, stub]);
    };
    doubles.set(stub, { ...double, addStub });
  }

  /** Every instance finds the same stub under a name, as it would a method of its class. */
  private prototypeFor(constructor: Fn, label: string, holders: object[]): Holder {
    const addStub = (key: Key): void => {
      if (key in prototype || isProbe(prototype, key) || MARKS_COMPONENT.test(key as string)) return;
      prototype[key] = this.make(`${label}.${String(key)}`, holders);
    };
    const lacking = new Proxy(new this.realm.Object(), {
      get(base, key, receiver) {
        addStub(key);
        return Reflect.get(Object.hasOwn(prototype, key) ? prototype : base, key, receiver);
      },
    });
    const prototype: Holder = Object.create(lacking, { constructor: { value: constructor, writable: true } });
    doubles.set(prototype, { name: label, addStub });
    return prototype;
  }
}
