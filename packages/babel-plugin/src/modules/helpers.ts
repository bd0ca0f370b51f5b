/** The names of the functions that compilers add to a module. */

/** Makes a namespace, or an object with a `default`, of what `require()` gave. */
export const INTEROP = /^(?:_?interopRequire(?:Default|Wildcard)\d*|(?:\w+\.)?__import(?:Default|Star))$/;

/** Stands for `...rest` in a pattern. */
export const REST = /^_?objectWithoutProperties(?:Loose)?\d*$/;

/** Stands for `export * from`. */
export const EXPORT_STAR = /^(?:\w+\.)?__export(?:Star)?$/;
