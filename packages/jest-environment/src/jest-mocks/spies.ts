import type { Address, Isolation, Scope } from '@syringe/runtime/engine';
import { isLoadingModule } from './stack';
import type { Mocker } from './mocker';
import type { PerTestTables } from './per-test-tables';
import type { TestCopies } from './test-copies';

type Method = (...args: unknown[]) => unknown;

/** Runs Jest's own spying, replacing and restoring, and gives what they do to an object to the test that asked. */
export class Spies {
  /** The property that each of the mocker's restoring functions puts back. */
  private readonly addresses = new WeakMap<object, Address>();

  constructor(
    mocker: Mocker,
    global: typeof globalThis,
    private readonly isolation: Isolation,
    private readonly copies: TestCopies,
    tables: PerTestTables,
  ) {
    const { spyOn, replaceProperty, restoreAllMocks } = mocker;
    const undoers = ['mockRestore', (global.Symbol as { dispose?: symbol }).dispose ?? 'mockRestore'];
    mocker.spyOn = (holder, key, access) => {
      // Many globals turn into plain properties when first read, which would displace a patch.
      if (holder === global && !access) void (holder as Address['holder'])[key];
      return this.replace(holder, key, undoers, () =>
        tables.make(() => spyOn.call(mocker, holder, key, access)),
      );
    };
    mocker.replaceProperty = (holder, key, value) =>
      this.replace(holder, key, ['replaceValue', 'restore'], () =>
        replaceProperty.call(mocker, holder, key, value),
      );
    mocker.restoreAllMocks = () => {
      const addresses = [...mocker._spyState].flatMap((restore) => this.addresses.get(restore) ?? []);
      this.edit(addresses, () => restoreAllMocks.call(mocker));
    };
  }

  /** `methods` are those of the result that change the property again. */
  private replace<T extends object>(
    holder: unknown,
    key: PropertyKey,
    methods: PropertyKey[],
    work: () => T,
  ): T {
    // Let Jest throw its own error for these.
    if (Object(holder) !== holder || key === undefined || key === null) return work();
    const address = { holder, key: typeof key === 'number' ? String(key) : key } as Address;
    const { file } = this.copies;
    const { restores } = this.copies.current() ?? file;
    const known = restores.size;
    // A module loads once for all the tests, so what it replaces is the file's.
    const isOfModule = restores !== file.restores && isLoadingModule();
    const result = this.edit([address], work, isOfModule ? this.isolation.ownership.tree.file : undefined);
    if (restores.size === known) return result;

    const restore = [...restores].at(-1)!;
    this.addresses.set(restore, address);
    if (isOfModule) file.restores.add(restore);
    this.follow(result as Record<PropertyKey, Method>, methods, address);
    return result;
  }

  private follow(result: Record<PropertyKey, Method>, methods: PropertyKey[], address: Address): void {
    for (const name of new Set(methods)) {
      const method = result[name];
      if (method) result[name] = (...args) => this.edit([address], () => method(...args));
    }
  }

  private edit<T>(addresses: Address[], work: () => T, scope: Scope = this.isolation.ownership.owner()): T {
    return this.isolation.editor.edit(scope, addresses, work);
  }
}
