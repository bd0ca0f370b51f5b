import type { Mock, Table } from './mocker';

/** Copies a mock's state or configuration, with the lists in it. */
function copy<Entry extends object>(entry: Entry | undefined): Entry | undefined {
  if (typeof entry !== 'object' || entry === null) return entry;
  const copied = { ...entry } as Record<string, unknown>;
  for (const key in copied) if (Array.isArray(copied[key])) copied[key] = copied[key].slice();
  return copied as Entry;
}

/** Makes an entry, and each list in it, hold again what its copy holds. */
function rewind(entry: Record<string, unknown>, copied: Record<string, unknown>): void {
  for (const key of Object.keys(entry)) {
    const [list, items] = [entry[key], copied[key]];
    // `lastCall` is one call's arguments and no list of its own. Jest sets it again at each read.
    if (key === 'lastCall' || !(key in copied)) delete entry[key];
    else if (Array.isArray(list) && Array.isArray(items)) Object.assign(list, items).length = items.length;
    else entry[key] = items;
  }
}

/** The order in which mocks were made. */
export class CreationOrder {
  count = 0;
  private readonly numbers = new WeakMap<Mock, number>();

  /** Notes a mock, and tells whether it is new. */
  add(mock: Mock): boolean {
    if (this.numbers.has(mock)) return false;
    this.numbers.set(mock, ++this.count);
    return true;
  }

  /** A mock's place in the order. */
  numberOf(mock: Mock): number {
    return this.numbers.get(mock) ?? 0;
  }
}

/** One test's copy of one of the file's tables. Each entry is copied when the test first uses its mock. */
export class TableCopy<Entry extends object> implements Table<Entry> {
  /** The entries that the test has used or dropped. */
  readonly entries = new Map<Mock, Entry | undefined>();
  /** How many mocks there were when the test last emptied the table. */
  private emptiedAt = -1;
  private borrowed?: Map<Mock, Entry>;

  constructor(
    private readonly file: () => Table<Entry>,
    private readonly order: CreationOrder,
  ) {}

  /** See `WeakMap`. */
  get(mock: Mock): Entry | undefined {
    let entry = this.entries.get(mock);
    if (entry === undefined && !this.entries.has(mock)) this.entries.set(mock, (entry = this.inherit(mock)));
    return entry;
  }

  /** See `WeakMap`. */
  set(mock: Mock, entry: Entry): void {
    this.entries.set(mock, entry);
  }

  /** See `WeakMap`. */
  delete(mock: Mock): void {
    this.entries.set(mock, undefined);
  }

  /** Drops every entry. A mock that is made later still starts from the file's. */
  empty(): void {
    this.entries.clear();
    this.emptiedAt = this.order.count;
  }

  /** The entry that the test would start from now. */
  inherited(mock: Mock): Entry | undefined {
    return this.order.numberOf(mock) > this.emptiedAt ? this.file().get(mock) : undefined;
  }

  /**
   * Takes the file's own entries, and leaves it the copies, until the returned function is called. So a
   * `mock.calls` that was kept in a variable before the test goes on growing. Only a test that runs alone may.
   */
  borrow(): () => void {
    const borrowed = (this.borrowed = new Map<Mock, Entry>());
    return () => {
      this.borrowed = undefined;
      for (const [mock, entry] of borrowed) this.giveBack(mock, entry);
    };
  }

  private inherit(mock: Mock): Entry | undefined {
    const entry = this.inherited(mock);
    if (!entry || !this.borrowed) return copy(entry);
    this.borrowed.set(mock, entry);
    this.file().set(mock, copy(entry)!);
    return entry;
  }

  private giveBack(mock: Mock, entry: Entry): void {
    const copied = this.file().get(mock);
    if (!copied) return;
    if (this.entries.get(mock) === entry) this.entries.set(mock, copy(entry));
    rewind(entry as Record<string, unknown>, copied as Record<string, unknown>);
    this.file().set(mock, entry);
  }
}
