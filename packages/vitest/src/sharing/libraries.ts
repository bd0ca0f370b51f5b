/** The few facts about particular libraries that sharing needs. If one goes out of date, only that library's state stays. */
import { types } from 'node:util';
import type { Baseline, Store } from './baseline';
import { afterCall, type Leftovers } from './leftovers';
import { membersOf, propertiesOf } from './stores';

/** The style sheets of libraries that remember having inserted them. They are part of that package's state. */
export const LIBRARY_STYLES = '[data-emotion], [data-styled], [data-jss], #_goober';

/** Likewise the one listener through which Svelte delegates all events. It counts the components that need it. */
export function isLibraryListener(listener: unknown): boolean {
  return typeof listener === 'function' && listener.name === 'handle_event_propagation';
}

const REACT_DOM = /[\\/]react-dom[\\/]cjs[\\/]react-dom(?:-client)?\.development\.js$/;

/**
 * A CommonJS file, as a shared worker runs it. React numbers `useId` from a private counter, and snapshots hold those
 * numbers. The counter moves to the global object, where it is cleared away with each file.
 */
export function withCountersExposed(code: string, file: string): string {
  if (!REACT_DOM.test(file)) return code;
  return code.replace(/\b(globalClientIdCounter[$\d]*)\+\+/g, (_, name) => {
    const counter = `globalThis[Symbol.for('syringe.${name}')]`;
    return `(${counter} = (${counter} ?? -1) + 1)`;
  });
}

/**
 * Which interceptors of MSW and Nock are on. Only its owner can stop one. If its patches were just undone it would not
 * make them again, and the next file's requests would reach the network.
 */
export function interceptors(): Store<symbol, true> {
  // Until MSW 3, each is a global under a symbol.
  const registry = (): Map<symbol, unknown> | undefined =>
    Reflect.get(globalThis, '__MSW_INTERCEPTORS_REGISTRY');
  const isOn = (key: symbol): boolean => {
    const found = registry()?.get(key) ?? Object.getOwnPropertyDescriptor(globalThis, key)?.value;
    return !types.isProxy(found) && ['APPLIED', 'ACTIVE'].includes(found?.readyState);
  };
  const refuse = (what: string) => () => {
    throw new Error(`it left ${what}`);
  };
  return membersOf(
    () => [...Object.getOwnPropertySymbols(globalThis), ...(registry()?.keys() ?? [])].filter(isOn),
    isOn,
    refuse("a package's mock of the network switched off"),
    refuse('a mock server listening, which server.close() would end'),
  );
}

const TESTING_LIBRARY = /[\\/]@testing-library[\\/]dom[\\/]dist[\\/]config\.js$/;
const VUE_TEST_UTILS = /[\\/]@vue[\\/]test-utils[\\/]dist[\\/][^\\/]+\.cjs(?:\.js)?$/;

type Settings = Record<string, unknown>;

interface Configurable {
  getConfig?(): Settings;
  configure?(changes: Settings): void;
  config?: Settings;
  enableAutoUnmount?(): void;
  disableAutoUnmount?(): void;
}

/** Watches the settings of a CommonJS file that has just run, if it is a library that test files configure. */
export function watchSettings(
  file: string,
  exports: unknown,
  baseline: Baseline,
  leftovers: Leftovers,
): void {
  const library = exports as Configurable;
  if (TESTING_LIBRARY.test(file)) {
    const { getConfig, configure } = library;
    if (!getConfig || !configure) return;
    baseline.add<string, unknown>({
      keys: () => Object.keys(getConfig()),
      get: (name) => getConfig()[name],
      set: (name, value) => configure({ [name]: value }),
    });
  } else if (VUE_TEST_UTILS.test(file)) {
    const { config, disableAutoUnmount } = library;
    if (!config || !disableAutoUnmount) return;
    const holders = new Set<object>([config]);
    for (const holder of holders) {
      baseline.add(propertiesOf(holder));
      for (const value of Object.values(holder)) if (value && typeof value === 'object') holders.add(value);
    }
    // A second call would throw, and setup files make one for each test file.
    afterCall(library, 'enableAutoUnmount', () => leftovers.add(disableAutoUnmount));
  }
}
