/** The few facts about particular libraries that sharing needs. If one goes out of date, only that library's state stays. */
import { types } from 'node:util';
import type { Store } from './baseline';
import { membersOf } from './stores';

/** The style sheets of libraries that remember having inserted them. They are part of that package's state. */
export const LIBRARY_STYLES = '[data-emotion], [data-styled], [data-jss], #_goober';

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
