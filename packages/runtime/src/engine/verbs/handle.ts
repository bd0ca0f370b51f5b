import type { Intercept } from '../calls/queue';
import { CallQuery } from '../calls/call-query';
import type { World } from '../world';
import { mockState } from './jest-spy';

/** What `intercept` returns. It stands for a function and a pattern, in whichever scope it is used. */
export class Handle {
  readonly isHandle = true;
  readonly _isMockFunction = true;
  readonly #world: World;
  readonly #intercept: Intercept;

  constructor(world: World, intercept: Intercept) {
    this.#world = world;
    this.#intercept = intercept;
  }

  /** The current scope's calls that a value stands for, if it is a handle. */
  static query(value: unknown, verb: string): CallQuery | undefined {
    if (typeof value !== 'object' || value === null || !(#intercept in value)) return undefined;
    const { slot, queue } = value.#intercept;
    return CallQuery.of(value.#world, verb, slot, queue.pattern, value.#intercept);
  }

  /** For Jest's call matchers. */
  get mock(): unknown {
    return mockState(this.#world, Handle.query(this, 'expect')!);
  }

  /** For Jest's call matchers. */
  getMockName(): string {
    return this.#intercept.slot.label;
  }
}
