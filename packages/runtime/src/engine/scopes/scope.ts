/**
 * The part of a scope that is running. `definition` is the top level of a file, or the body of a block. A test's
 * `queuedWork` runs once it has finished, and before the next starts.
 */
export type Stage =
  'definition' | 'beforeAll' | 'beforeEach' | 'body' | 'afterEach' | 'queuedWork' | 'over' | 'afterAll';

/** A file, a `describe` block or a test. What is stored for it lives in the `ScopeLocal`s of other layers. */
export class Scope {
  /** This scope and those around it, innermost first. */
  readonly chain: readonly Scope[];
  #stage: Stage = 'definition';
  #rank = 0;
  #finished = false;
  readonly #cleanUps: (() => void)[] = [];

  constructor(
    readonly kind: 'file' | 'describe' | 'test',
    readonly name: string,
    readonly parent?: Scope,
  ) {
    this.chain = parent ? [this, ...parent.chain] : [this];
  }

  /** The part of it that started last. */
  get stage(): Stage {
    return this.#stage;
  }

  /** Set-up of a higher rank wins: an outer `beforeEach`, then an inner one, then the test's body. */
  get rank(): number {
    return this.#rank;
  }

  /** Whether it is a test that has ended. Work that it started may still run. */
  get finished(): boolean {
    return this.#finished;
  }

  /** Starts one of its parts. */
  begin(stage: Stage): void {
    this.#stage = stage;
  }

  /** Makes what is set up from now on win over what was before. */
  raiseRank(): void {
    this.#rank++;
  }

  /** Asks for something to be undone when the test ends. */
  onFinish(cleanUp: () => void): void {
    this.#cleanUps.push(cleanUp);
  }

  /** Ends a test. */
  finish(): void {
    this.#finished = true;
    for (const cleanUp of this.#cleanUps.splice(0).reverse()) cleanUp();
  }
}
