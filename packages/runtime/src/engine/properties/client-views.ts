import type { Spy } from '../calls/spy';
import type { Ownership } from '../scopes/ownership';
import { spyOf, type StandIns } from '../stand-ins/stand-ins';
import { isHolder, isProxy, type Holder, type Key } from '../values/basics';
import { realOf, standFor } from '../values/identity';
import { isNativeClass } from '../values/kinds';
import { isClient, isMethod, protocolsOf } from '../values/methods';
import { obtain } from '../values/obtain';
import { isProbe } from '../values/probes';
import { peekUnpatched, UNSEEN } from '../values/read';
import { createView } from '../values/view';
import type { Overrides } from './overrides';
import type { Properties } from './properties';

/** Makes the views through which one `mock` or `withDeps` reaches the objects nested inside its target. */
export interface ClientView {
  /** A view of a value that has methods, or any other value as it is. */
  show(value: unknown): unknown;
  /** One property of an object or function that is shown. */
  member(holder: Holder, key: Key): unknown;
}

/** Methods that turn an object into text or a number, which printing needs. */
const CONVERSIONS = new Set<Key>(['constructor', 'toString', 'valueOf']);

/**
 * Mocks the instances inside a client, such as `stripe.customers`, as they are reached through it. They are shown
 * by views and never patched, so they stay real for code that has them some other way.
 */
export class ClientViews {
  private readonly views = new WeakSet<object>();
  private readonly reached = new WeakMap<object, Set<Spy>>();
  /** For each getter or proxy that has been read, what it gave first if it gives a new object each time. */
  private readonly firstReads = new WeakMap<object, Map<Key, unknown>>();

  constructor(
    private readonly ownership: Ownership,
    private readonly overrides: Overrides,
    private readonly properties: Properties,
    private readonly standIns: StandIns,
  ) {}

  /** Makes the view of a client. `cover` is called for each function when it is first reached. */
  viewOf(client: object, cover: (spy: Spy) => void): ClientView {
    const views = new WeakMap<object, Holder>();
    const covered = new WeakSet<Spy>();
    const reach = (spy: Spy): void => {
      if (covered.has(spy)) return;
      covered.add(spy);
      this.noteReached(client, spy);
      cover(spy);
    };
    const clientView: ClientView = {
      show: (value) => {
        const real = realOf(value);
        return isClient(real) ? obtain(views, real, () => this.createView(real, clientView)) : value;
      },
      member: (holder, key) => this.member(holder, key, clientView, reach),
    };
    return clientView;
  }

  /** Whether a value is the view of something inside a mocked client. */
  isView(value: object): boolean {
    return this.views.has(value);
  }

  /** The functions that have been reached inside a client or a double so far. */
  reachedIn(client: object): Spy[] {
    return [...(this.reached.get(client) ?? [])];
  }

  /** Records that a function is inside a client or a double. */
  noteReached(client: object, spy: Spy): void {
    obtain(this.reached, client, () => new Set()).add(spy);
  }

  /** Reads a property. Where each read builds a new object, the first stands for them all. */
  read(holder: Holder, key: Key, readReal = (): unknown => realOf(holder[key])): unknown {
    const known = this.firstReads.get(holder);
    if (known?.has(key)) return known.get(key) ?? readReal();
    const value = readReal();
    if (!isHolder(value) || peekUnpatched(holder, key) !== UNSEEN) return value;
    const isRebuilt = (isClient(value) || isProxy(value)) && readReal() !== value;
    obtain(this.firstReads, holder, () => new Map()).set(key, isRebuilt ? value : undefined);
    return value;
  }

  private createView(real: Holder, clientView: ClientView): Holder {
    const view = standFor(createView(real, { get: (_, key) => clientView.member(real, key) }), real);
    this.views.add(view);
    return view;
  }

  private member(holder: Holder, key: Key, clientView: ClientView, reach: (spy: Spy) => void): unknown {
    const { properties } = this;
    if (this.ownership.suspended || isPlumbing(holder, key)) return holder[key];
    const property = properties.knownOf(holder)?.get(key);
    if (property && this.overrides.find(property)) {
      return properties.read(property, () => this.ownership.unmocked(() => holder[key]), holder);
    }

    const value = this.read(holder, key);
    if (!isMethod(value) || isNativeClass(value) || spyOf(value)?.isStub) return clientView.show(value);
    const spy = properties.spyOfMethod(holder, key, realOf(value));
    reach(spy);
    return this.standIns.of(spy, realOf(value));
  }
}

function isPlumbing(holder: Holder, key: Key): boolean {
  if (typeof key === 'symbol') return !protocolsOf(holder).includes(key);
  return CONVERSIONS.has(key) || key in Object.prototype || isProbe(holder, key);
}
