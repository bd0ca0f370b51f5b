import type { SpyTraits } from '../calls/spy';
import type { ClientViews } from '../reach/client-views';
import { spyOf, type StandIns } from '../reach/stand-ins';
import { isFn, type Fn, type Holder, type Key } from '../values/basics';
import { doubles } from '../values/identity';
import { isProbe } from '../values/probes';
import type { Realm } from '../values/realm';

/** Gives a double's member under a name that it lacks, or nothing if it should have none. */
export type Supply = (key: Key, holder: object) => unknown;

/** Makes stubs, and the doubles that grow one under any name that is read. */
export class OpenDoubles {
  constructor(
    private readonly realm: Realm,
    private readonly standIns: StandIns,
    private readonly clients: ClientViews,
  ) {}

  /** An object on which any name is a stub, at any depth. `holders` are the doubles that it is inside. */
  object(name: string, holders: object[] = []): Holder {
    return asDouble(new this.realm.Object() as Holder, name, this.anyStub(name, holders));
  }

  /** A stub that can be reached into at any depth. */
  openStub(label: string, holders: object[] = []): Fn {
    const stub = this.stub(label, holders);
    const shape = stub as Fn & Holder;
    const grow = this.anyStub(label, holders);
    const addStub = (key: Key): void => void (key in shape || defineMember(shape, key, grow(key, stub)));
    doubles.set(stub, { name: `the stub ${label}`, addStub });
    return stub;
  }

  /** A stub, known to the doubles that it is inside so that `clear` finds it. */
  stub(label: string, holders: object[], model?: Fn, traits?: SpyTraits): Fn {
    const stub = this.standIns.stub(label, model, traits);
    for (const holder of holders) this.clients.noteReached(holder, spyOf(stub)!);
    return stub;
  }

  /** Supplies an open stub under any name. */
  anyStub(name: string, holders: object[]): Supply {
    return (key, holder) => {
      // Jest takes a function with `calls.all` and `calls.count` for one of Jasmine's spies.
      const isJasmine = key === 'count' && name.endsWith('.calls') && holders.some(isFn);
      return isJasmine ? undefined : this.openStub(`${name}.${String(key)}`, [...holders, holder]);
    };
  }
}

/** Makes a shape a double. With `supply`, that is asked for each name that the shape lacks. */
export function asDouble(shape: Holder, name: string, supply: Supply | undefined): Holder {
  const addStub = (key: Key): void => {
    const value = key in shape ? undefined : supply!(key, made);
    if (value !== undefined) shape[key] = value;
  };
  const get = (_: Holder, key: Key, receiver: unknown): unknown => {
    if (!(key in shape) && !isProbe(shape, key)) addStub(key);
    return Reflect.get(shape, key, receiver);
  };
  const made: Holder = supply ? new Proxy(shape, { get }) : shape;
  doubles.set(made, {
    name: name === 'double' ? 'the double' : `the double of ${name}`,
    addStub: supply && addStub,
  });
  return made;
}

/** Gives a double a member, whatever it inherits under that name. */
export function defineMember(shape: Holder, key: Key, value: unknown, enumerable = true): void {
  Object.defineProperty(shape, key, { value, writable: true, configurable: true, enumerable });
}
