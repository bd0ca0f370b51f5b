import { Scope } from './scope';

/** The scopes of one test file, and which of them are running. */
export class ScopeTree {
  readonly file = new Scope('file', 'this file');
  readonly #running = new Set<Scope>();
  readonly #concurrent = new WeakSet<Scope>();
  readonly #open = new Set<Scope>();
  #block = this.file;
  #settingUp: Scope | 'load' | undefined = 'load';

  /** The tests that have started and not ended. */
  get running(): ReadonlySet<Scope> {
    return this.#running;
  }

  /** The block that is being defined or run. Where several run at once, the innermost scope around them. */
  get block(): Scope {
    return this.#block;
  }

  /** `load` until the tests start, and then the scope of any `beforeAll` or `beforeEach` that is running. */
  get settingUp(): Scope | 'load' | undefined {
    return this.#settingUp;
  }

  /** A scope's set-up hook starts. With no scope, that hook or the loading of the file is over. */
  setUp(scope: Scope | undefined): void {
    this.#settingUp = scope;
  }

  /** A block starts to be defined, or to run. */
  enterBlock(block: Scope): void {
    this.#open.add(block);
    this.#findBlock();
  }

  /** A block is defined, or has run. */
  leaveBlock(block: Scope): void {
    this.#open.delete(block);
    this.#findBlock();
  }

  /** Makes the scope of one attempt at a test. */
  startTest(name: string, block: Scope, isConcurrent: boolean): Scope {
    const test = new Scope('test', name, block);
    if (isConcurrent) this.#concurrent.add(test);
    this.#running.add(test);
    return test;
  }

  /** A test no longer runs. */
  endTest(test: Scope): void {
    this.#running.delete(test);
    test.finish();
  }

  /** Whether a scope is the only test that is running now. If it is concurrent, another may yet start. */
  isOnlyTest(scope: Scope): boolean {
    return scope.kind === 'test' && !scope.finished && this.#running.size === 1;
  }

  /** Whether a scope is the only test that runs, and no other will start before it ends. */
  runsAlone(scope: Scope): boolean {
    return this.isOnlyTest(scope) && !this.#concurrent.has(scope);
  }

  /** The one running test, or else the innermost scope around all that run. */
  innermost(): Scope {
    return around(this.#running) ?? this.#block;
  }

  #findBlock(): void {
    const open = [...this.#open];
    const innermost = open.filter(
      (block) => !open.some((each) => each !== block && each.chain.includes(block)),
    );
    this.#block = around(innermost) ?? this.file;
  }
}

function around(scopes: Iterable<Scope>): Scope | undefined {
  let common: Scope | undefined;
  for (const each of scopes) {
    if (!common) common = each;
    else if (common !== each.parent) common = each.chain.find((scope) => common!.chain.includes(scope));
  }
  return common;
}
