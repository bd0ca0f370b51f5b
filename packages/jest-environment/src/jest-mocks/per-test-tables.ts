import { redirect, type Mock, type Mocker, type Table } from './mocker';
import { framesAbove, functionOf, isLoadingModule, type Frame } from './stack';
import type { Tables, TestCopies } from './test-copies';

/**
 * Replaces Jest's tables of calls and answers with ones that read and write the running test's copy.
 *
 * A mock that a test makes can outlive it: in a module that the test was first to load, or in a client that the
 * application builds once. Later tests should find it as it was made. So until its set-up is over, a new mock uses the
 * file's tables, from which every test copies. See `isSetUp`.
 */
export class PerTestTables {
  /** The mock that Jest looked up last. */
  latest?: Mock;
  /** Told of each `jest.fn()`, and of the function that called it. */
  onFn?: (mock: Mock, caller: Frame) => void;
  private making = 0;
  private readonly callers = new WeakMap<Mock, string>();
  /** The mocks that no test copies, and their tables. */
  private readonly shared = new WeakSet<Mock>();
  private readonly ofShared: Tables = { states: new WeakMap(), configs: new WeakMap() };
  private isMakingShared = false;

  constructor(
    mocker: Mocker,
    private readonly copies: TestCopies,
  ) {
    const [states, configs] = [this.table('states'), this.table('configs')] as [never, never];
    redirect(mocker, '_mockState', () => states, this.empty.bind(this, 'states'));
    redirect(mocker, '_mockConfigRegistry', () => configs, this.empty.bind(this, 'configs'));
    redirect(
      mocker,
      '_spyState',
      () => (copies.current() ?? copies.file).restores,
      (restores) => void ((copies.current() ?? copies.file).restores = restores),
    );
    const { fn, generateFromMetadata } = mocker;
    const makeFn: Mocker['fn'] = (...args) => {
      const mock = this.make(() => fn.apply(mocker, args));
      const [caller] = framesAbove(makeFn, 1);
      if (caller) {
        this.callers.set(mock, functionOf(caller));
        this.onFn?.(mock, caller);
      }
      return mock;
    };
    mocker.fn = makeFn;
    mocker.generateFromMetadata = (...args) => this.make(() => generateFromMetadata.apply(mocker, args));
  }

  /** Runs code of Jest's that makes mocks. */
  make<T>(work: () => T): T {
    this.making++;
    try {
      return work();
    } finally {
      this.making--;
    }
  }

  /** Runs code that makes mocks for every test to share. */
  makeShared<T>(work: () => T): T {
    this.isMakingShared = true;
    try {
      return work();
    } finally {
      this.isMakingShared = false;
    }
  }

  private table(name: keyof Tables): Table<never> {
    const tableFor = (mock: Mock): Table<never> => this.tablesFor(mock, name)[name] as Table<never>;
    return {
      get: (mock) => tableFor((this.latest = mock)).get(mock),
      delete: (mock) => tableFor(mock).delete(mock),
      set: (mock, entry) => {
        // A mock that the environment made before these tables were in place is in the file's already.
        const isNew = !this.copies.file[name].get(mock) && this.copies.order.add(mock);
        if (!isNew) return tableFor(mock).set(mock, entry);
        if (this.isMakingShared) this.shared.add(mock);
        this.copies.current()?.add(mock);
        return this.make(() => tableFor(mock).set(mock, entry));
      },
    };
  }

  private tablesFor(mock: Mock, name: keyof Tables): Tables {
    if (this.shared.has(mock)) return this.ofShared;
    const { file } = this.copies;
    const copy = this.copies.current();
    if (!copy?.inSetUp.has(mock)) return copy ?? file;
    if (this.isSetUp(mock, name)) return file;
    copy.inSetUp.delete(mock);
    return copy;
  }

  /**
   * Whether this use of a new mock is part of making it: anything while a module loads, and the answers that it gets
   * from the function that called `jest.fn()`. That leaves out a library that makes each mock when it is first read:
   * the answers that follow are the test's.
   */
  private isSetUp(mock: Mock, name: keyof Tables): boolean {
    if (this.making > 0) return true;
    const frames = framesAbove(this.isSetUp);
    const caller = name === 'configs' && this.callers.get(mock);
    return (!!caller && frames.some((frame) => functionOf(frame) === caller)) || isLoadingModule(frames);
  }

  /** `clearAllMocks` and `resetAllMocks` put a new table in place of the old. */
  private empty(name: keyof Tables): void {
    const copy = this.copies.current();
    this.ofShared[name] = new WeakMap<Mock, never>();
    if (!copy) return void (this.copies.file[name] = new WeakMap<Mock, never>());
    copy[name].empty();
    copy.inSetUp = new WeakSet();
  }
}
