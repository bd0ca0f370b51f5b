import { ScopeLocal, type Isolation, type Scope } from '@syringe/runtime/engine';
import { CallNumbers } from './call-counter';
import type { Mock, MockConfig, Mocker, MockState, Table } from './mocker';
import { CreationOrder, TableCopy } from './table-copy';

/** Jest's two tables: of calls, and of answers. */
export interface Tables {
  states: Table<MockState>;
  configs: Table<MockConfig>;
}

/** The mocker's state as it is outside tests. */
export interface MockerState extends Tables {
  restores: Mocker['_spyState'];
  callNumbers: CallNumbers;
}

/** One test's copy of the mocker's state. */
export class TestCopy implements MockerState {
  readonly states: TableCopy<MockState>;
  readonly configs: TableCopy<MockConfig>;
  readonly callNumbers: CallNumbers;
  restores: Mocker['_spyState'];
  /** The mocks that were made during the test. */
  readonly made = new WeakSet<Mock>();
  /** Those of them that it has so far only set up. They are still in the file's tables. */
  inSetUp = new WeakSet<Mock>();

  constructor(file: MockerState, order: CreationOrder) {
    this.states = new TableCopy(() => file.states, order);
    this.configs = new TableCopy(() => file.configs, order);
    this.callNumbers = new CallNumbers(file.callNumbers.next, file.callNumbers);
    this.restores = new Set(file.restores);
  }

  /** Notes a mock that has just been made. */
  add(mock: Mock): void {
    this.made.add(mock);
    this.inSetUp.add(mock);
  }

  /** Whether it has given a mock answers that the file has not, and has not reset them. */
  hasAnswers(mock: Mock): boolean {
    return this.hasReplaced(mock) || this.hasQueued(mock);
  }

  /** Whether a mock's lasting implementation is one that it has set. */
  hasReplaced(mock: Mock): boolean {
    const own = this.configs.entries.get(mock);
    const file = own && this.configs.inherited(mock);
    const lasting = own?.fallbackImpl ?? own?.mockImpl;
    return lasting !== undefined && lasting !== (file?.fallbackImpl ?? file?.mockImpl);
  }

  /** Whether it has added answers for one call, or for certain arguments, that are still there. */
  hasQueued(mock: Mock): boolean {
    const own = this.configs.entries.get(mock);
    return (
      own !== undefined && queued(own).some((each) => !queued(this.configs.inherited(mock)).includes(each))
    );
  }
}

function queued(config: MockConfig | undefined): unknown[] {
  return config ? [...config.specificMockImpls, ...(config.whenCalledWithRegistrations ?? [])] : [];
}

/** Says whose copy of the mocker's state the running work uses. */
export class TestCopies {
  readonly order = new CreationOrder();
  private readonly ofTests = new ScopeLocal((test) => this.start(test));
  /** For work that no test owns while several run. In the file's state, its calls would turn up in every test's. */
  private unowned?: TestCopy;

  constructor(
    readonly file: MockerState,
    private readonly ownership: Isolation['ownership'],
    private readonly onFinish: (test: Scope, copy: TestCopy) => void,
  ) {}

  /** The copy that the running work uses. Outside tests there is none. */
  current(): TestCopy | undefined {
    const owner = this.ownership.owner();
    if (owner.kind === 'test') return this.ofTests.of(owner);
    if (this.ownership.isAdrift()) return (this.unowned ??= new TestCopy(this.file, this.order));
    return (this.unowned = undefined);
  }

  /** A test's copy, if it has used any mock. */
  find(test: Scope): TestCopy | undefined {
    return this.ofTests.find(test);
  }

  private start(test: Scope): TestCopy {
    const copy = new TestCopy(this.file, this.order);
    if (this.ownership.tree.runsAlone(test)) test.onFinish(copy.states.borrow());
    test.onFinish(() => this.onFinish(test, copy));
    return copy;
  }
}
