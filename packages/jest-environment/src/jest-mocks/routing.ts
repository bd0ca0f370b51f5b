import { isLoadingModule } from './loading';
import { redirect, type Mock, type Mocker, type Table } from './mocker';
import type { Shares, Tables } from './shares';

/**
 * Stands in for the mocker's tables, and takes each use of them to the share of the running work.
 *
 * A mock can outlive the test that made it, in a module or in a library's cache. So the implementation that it is
 * made with is the file's, and so is all that happens to it while the module that makes it is loading.
 */
export class Routing {
  /** The mock whose answers Jest looked up last. */
  latest?: Mock;
  private making = 0;
  /** The mocks that every test shares, in tables of their own. */
  private readonly common = new WeakSet<Mock>();
  private readonly ofCommon: Tables = { states: new WeakMap(), configs: new WeakMap() };
  private isMakingCommon = false;

  constructor(
    mocker: Mocker,
    private readonly shares: Shares,
  ) {
    const [states, configs] = [this.table('states'), this.table('configs')] as [never, never];
    redirect(mocker, '_mockState', () => states, this.empty.bind(this, 'states'));
    redirect(mocker, '_mockConfigRegistry', () => configs, this.empty.bind(this, 'configs'));
    redirect(
      mocker,
      '_spyState',
      () => (shares.current() ?? shares.file).restores,
      (restores) => void ((shares.current() ?? shares.file).restores = restores),
    );
    const { fn, generateFromMetadata } = mocker;
    mocker.fn = (...args) => this.make(() => fn.apply(mocker, args));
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
  makeCommon<T>(work: () => T): T {
    this.isMakingCommon = true;
    try {
      return work();
    } finally {
      this.isMakingCommon = false;
    }
  }

  private table(name: keyof Tables): Table<never> {
    const tableFor = (mock: Mock): Table<never> => this.tablesFor(mock)[name] as Table<never>;
    return {
      get: (mock) => tableFor((this.latest = mock)).get(mock),
      delete: (mock) => tableFor(mock).delete(mock),
      set: (mock, entry) => {
        // A mock that the environment made before this routing started is in the file's table already.
        const isNew = !this.shares.file[name].get(mock) && this.shares.births.add(mock);
        if (!isNew) return tableFor(mock).set(mock, entry);
        if (this.isMakingCommon) this.common.add(mock);
        this.shares.current()?.fresh.add(mock);
        return this.make(() => tableFor(mock).set(mock, entry));
      },
    };
  }

  private tablesFor(mock: Mock): Tables {
    if (this.common.has(mock)) return this.ofCommon;
    const { file } = this.shares;
    const share = this.shares.current();
    if (!share?.fresh.has(mock)) return share ?? file;
    if (this.making > 0 || isLoadingModule()) return file;
    share.fresh.delete(mock);
    return share;
  }

  /** `clearAllMocks` and `resetAllMocks` put a new table in place of the old. */
  private empty(name: keyof Tables): void {
    const share = this.shares.current();
    this.ofCommon[name] = new WeakMap<Mock, never>();
    if (!share) return void (this.shares.file[name] = new WeakMap<Mock, never>());
    share[name].empty();
    share.fresh = new WeakSet();
  }
}
