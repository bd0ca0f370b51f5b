import { AsyncLocalStorage } from 'node:async_hooks';
import type { Answer } from '../calls/queue';
import type { Slot } from '../targets/slots';
import type { Ownership } from './ownership';
import type { Scope } from './scope';

/** Work that belongs to no test unless one has claimed it with `allow`. */
export interface Claim {
  test?: Scope;
}

/** The replacements of one `withDeps` call. */
export interface Overlay {
  answers: Map<Slot, Answer>;
  /** Intercepts made after this tick win over the replacements. */
  since: number;
  outer?: Overlay;
}

/** The replacements of one `rewire` call, by the value or the constant that each replaces. */
export interface Rewiring {
  file: string;
  replacements: Map<unknown, unknown>;
  outer?: Rewiring;
}

/** What follows a piece of work across `await`, timers and callbacks. */
export interface Context {
  ownership: Ownership;
  /** The test that started the work. */
  owner?: Scope;
  /** The scope of the `beforeAll` or `afterAll` that started the work, until that hook ends. */
  hook?: { scope?: Scope };
  claim?: Claim;
  overlay?: Overlay;
  rewiring?: Rewiring;
}

/** One for the process, not one for each file: on Node 20 every enabled storage taxes every promise. */
export const contexts = new AsyncLocalStorage<Context>();
