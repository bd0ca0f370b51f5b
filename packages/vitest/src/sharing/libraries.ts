/** The few facts about particular libraries that sharing needs. If one goes out of date, only that library's state stays. */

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
