/** The names that tsc, swc, Babel and esbuild give to the functions and variables that they add to a module. */

/** A helper may have a number after it, and may come from a library: `tslib_1.name`, or swc's `name._`. */
const helper = (...names: string[]): RegExp =>
  new RegExp(`^(?:\\w+\\.)?(?:${names.join('|')})\\d*(?:\\._)?$`);

/** Makes a namespace, or an object with a `default`, of what `require()` gave. */
export const INTEROP = helper(
  '_?interopRequire(?:Default|Wildcard)',
  '_interop_require_(?:default|wildcard)',
  '__import(?:Default|Star)',
  '__toESM',
);

/** Stands for `...rest` in a pattern. */
export const REST = helper(
  '_?objectWithoutProperties(?:Loose)?',
  '_object_without_properties(?:_loose)?',
  '__rest',
);

/** Stands for `export * from`. */
export const EXPORT_STAR = helper('__export', '__exportStar', '_export_star', '__reExport');

/** Defines a getter on the exports for each property of an object. */
export const EXPORT_GETTERS = helper('_export', '__export');

/** A variable that holds an imported module or a value on its way: `mailer_1`, `_mailer`, `import_mailer`. */
export const GENERATED_NAME = /^_.|_\d+$|^import_|^tmp\d*$/;

/** The name given to a default export that had none. */
export const GENERATED_DEFAULT = /^default_\d+$|_default\d*$/;
