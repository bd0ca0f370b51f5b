import type { Tester } from '@jest/expect-utils';
import { Modules } from './imports/modules';
import { Sightings } from './imports/sightings';
import { bounded } from './messages/layout';
import { Place, withStackLimit } from './messages/place';
import { Ownership } from './scopes/ownership';
import type { Scope } from './scopes/scope';
import { Slots } from './targets/slots';

/** What the engine needs from a test runner. */
export interface Host {
  /** The global object of the sandbox in which the tests run. */
  global: typeof globalThis;
  /** Paths in messages are relative to this. */
  root: string;
  strict: boolean;
  maxCalls: number;
  countAssertion(): void;
  /** The user's own rules of equality. */
  testers(): Tester[];
}

/** The state of one test file. */
export class World {
  readonly ownership: Ownership = new Ownership(this);
  readonly modules: Modules = new Modules(this);
  readonly sightings: Sightings = new Sightings(this);
  readonly slots: Slots = new Slots(this);
  /** The sandbox's own classes, taken before a test can fake them. What a test is handed is made with these. */
  readonly realm: Pick<typeof globalThis, 'Array' | 'Error' | 'Object' | 'Promise'>;
  readonly MockerApiError: new (message: string) => Error;
  /** `load` until the tests start, and then the scope of any `beforeAll` or `beforeEach` that is running. */
  settingUp?: Scope | 'load' = 'load';
  /** The files that `rewire` was called on. */
  readonly rewiredFiles = new Set<string>();
  /** Set when the file is over, after which Jest takes no more output. */
  silent = false;
  private ticks = 0;
  private readonly warned = new Set<string>();

  constructor(readonly host: Host) {
    const { Array, Error, Object, Promise } = host.global;
    this.realm = { Array, Error, Object, Promise };
    this.MockerApiError = class MockerApiError extends Error {};
    this.MockerApiError.prototype.name = 'MockerApiError';
  }

  /** A number that orders calls and intercepts across all targets. */
  tick(): number {
    return ++this.ticks;
  }

  /** The error for a verb that was given something that cannot work. */
  misuse(message: string): Error {
    return new Place(Infinity).stamp(new this.MockerApiError(bounded(message)));
  }

  /** The error for a check that did not hold. */
  failure(message: string, place = new Place(Infinity)): Error {
    return place.stamp(new this.realm.Error(bounded(message)));
  }

  /** Prints a warning, once for each `topic`, unless `message` finds that there is none to give. */
  warn(topic: string, message: () => string | undefined): void {
    if (this.silent || this.warned.has(topic)) return;
    this.warned.add(topic);
    const words = message();
    if (words === undefined) return;
    const text = bounded(`Syringe: ${words}`);
    // A warning names its own place. The one that Jest would add is a line of this file.
    this.ownership.unmocked(() => withStackLimit(0, () => this.host.global.console.warn(text)));
  }
}
