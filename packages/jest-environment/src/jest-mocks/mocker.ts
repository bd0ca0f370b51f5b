import { types } from 'node:util';

/** A mock function. Jest's tables are keyed by it. */
export interface Mock {
  (...args: unknown[]): unknown;
  mock: MockState;
  getMockName(): string;
  getMockImplementation(): Implementation | undefined;
  mockImplementation(implementation: Implementation): unknown;
  withImplementation(implementation: Implementation | undefined, callback: () => void): void;
  mockRestore(): unknown;
  /** The prototype's method, behind that of an automocked class's instance. */
  _protoImpl?: Implementation;
}

/** What a mock runs. */
export type Implementation = (this: unknown, ...args: unknown[]) => unknown;

/** A mock's record of its calls. */
export interface MockState {
  calls: unknown[][];
  contexts: unknown[];
  invocationCallOrder: number[];
  results: { type: 'return' | 'throw' | 'incomplete'; value?: unknown }[];
}

/** A mock's answers. */
export interface MockConfig {
  mockImpl?: Implementation;
  mockName: string;
  specificMockImpls: Implementation[];
  fallbackImpl?: Implementation;
  whenCalledWithRegistrations?: unknown[];
}

/** As much of a `WeakMap` as Jest uses of its tables. */
export interface Table<Entry> {
  get(mock: Mock): Entry | undefined;
  set(mock: Mock, entry: Entry): unknown;
  delete(mock: Mock): unknown;
}

/** What `replaceProperty` returns. */
export interface Replaced {
  replaceValue(value: unknown): unknown;
  restore(): unknown;
}

/** `environment.moduleMocker`, from which Jest takes all its mocks. The names with an underscore are not public. */
export interface Mocker {
  _mockState: Table<MockState>;
  _mockConfigRegistry: Table<MockConfig>;
  /** The functions that put back what spies have replaced. */
  _spyState: Set<() => void>;
  _invocationCallCounter: number;
  _ensureMockConfig(mock: Mock): MockConfig;
  fn(implementation?: Implementation): Mock;
  generateFromMetadata(metadata: unknown): unknown;
  spyOn(holder: unknown, key: PropertyKey, access?: string): Mock;
  replaceProperty(holder: unknown, key: PropertyKey, value: unknown): Replaced;
  clearAllMocks(): void;
  resetAllMocks(): void;
  restoreAllMocks(): void;
}

/** What is relied on, and how to tell that it holds of a new mocker with one spy that has been called once. */
const RELIED_ON: Record<string, (mocker: Mocker, spy: Mock) => boolean> = {
  _mockState: (mocker, spy) => types.isWeakMap(mocker._mockState) && mocker._mockState.get(spy) === spy.mock,
  _mockConfigRegistry({ _mockConfigRegistry: table }, spy) {
    const config = types.isWeakMap(table) ? table.get(spy) : undefined;
    return typeof config?.mockImpl === 'function' && Array.isArray(config.specificMockImpls);
  },
  _ensureMockConfig: (mocker, spy) => mocker._ensureMockConfig(spy) === mocker._mockConfigRegistry.get(spy),
  _spyState: (mocker) => types.isSet(mocker._spyState) && mocker._spyState.size === 1,
  _invocationCallCounter: (mocker, spy) =>
    mocker._invocationCallCounter === spy.mock.invocationCallOrder[0] + 1,
};

/** The first thing that Syringe relies on and an environment's mocker lacks. The trial is made on a new one. */
export function missingFrom(given: object | null | undefined, global: object): string | undefined {
  let name = 'spyOn';
  try {
    const mocker = new (given!.constructor as new (global: object) => Mocker)(global);
    const spy = mocker.spyOn({ method() {} }, 'method');
    spy();
    for (name in RELIED_ON) if (!RELIED_ON[name](mocker, spy)) return name;
    return undefined;
  } catch {
    return name;
  }
}

/** Puts an accessor in place of one of a mocker's fields. */
export function redirect<Name extends keyof Mocker>(
  mocker: Mocker,
  name: Name,
  get: () => Mocker[Name],
  set: (value: Mocker[Name]) => void,
): void {
  Object.defineProperty(mocker, name, { get, set, configurable: true });
}
