import { ScopeLocal, type Isolation, type Scope } from '@syringe/runtime/engine';
import { Numbering } from './call-counter';
import type { Mock, MockConfig, Mocker, MockState, Table } from './mocker';
import { Births, TestTable } from './tables';

/** Jest's two tables: of calls, and of answers. */
export interface Tables {
  states: Table<MockState>;
  configs: Table<MockConfig>;
}

/** The mocker's state as it is outside tests. */
export interface FileShare extends Tables {
  restores: Mocker['_spyState'];
  numbering: Numbering;
}

/** One test's copy of the mocker's state. */
export class Share implements FileShare {
  readonly states: TestTable<MockState>;
  readonly configs: TestTable<MockConfig>;
  readonly numbering: Numbering;
  restores: Mocker['_spyState'];
  /** The mocks that the test has made, and not yet used outside a module that was loading. */
  fresh = new WeakSet<Mock>();

  constructor(file: FileShare, births: Births) {
    this.states = new TestTable(() => file.states, births);
    this.configs = new TestTable(() => file.configs, births);
    this.numbering = new Numbering(file.numbering.next, file.numbering);
    this.restores = new Set(file.restores);
  }

  /** Whether it has given a mock answers that the file has not, and has not reset them. */
  hasProgrammed(mock: Mock): boolean {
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
export class Shares {
  readonly births = new Births();
  private readonly ofTests = new ScopeLocal((test) => this.start(test));
  /** For work that no test owns while several run. In the file's state, its calls would turn up in every test's. */
  private nobody?: Share;

  constructor(
    readonly file: FileShare,
    private readonly ownership: Isolation['ownership'],
    private readonly onFinish: (test: Scope, share: Share) => void,
  ) {}

  /** The share of the running work. Outside tests there is none. */
  current(): Share | undefined {
    const owner = this.ownership.owner();
    if (owner.kind === 'test') return this.ofTests.of(owner);
    if (this.ownership.isAdrift()) return (this.nobody ??= new Share(this.file, this.births));
    return (this.nobody = undefined);
  }

  /** A test's share, if it has used any mock. */
  find(test: Scope): Share | undefined {
    return this.ofTests.find(test);
  }

  private start(test: Scope): Share {
    const share = new Share(this.file, this.births);
    if (this.ownership.tree.runsAlone(test)) test.onFinish(share.states.borrow());
    test.onFinish(() => this.onFinish(test, share));
    return share;
  }
}
