/** What the plugin says of a `beforeLoad` or a `load: false` that cannot work. A code frame follows each. */

/** `beforeLoad` is in a function, a block or a condition. */
export const misplacedBeforeLoad = (): string =>
  'beforeLoad() must be a top-level statement of a test or setup file: here it could not run before the imports.\n\n' +
  'Move it to the top level. To set something up for one test or block, use the verbs without beforeLoad.';

/** `load: false` is in a function, a block or a condition. */
export const misplacedUnload = (): string =>
  'mock(…, { load: false }) must be a top-level statement, or a statement directly inside beforeLoad: it holds ' +
  'for the whole file.\n\nMove it there. In a test, mock() and intercept() then work on the same module.';

/** The callback is `async`. */
export const asyncSetUp = (): string =>
  'The callback of beforeLoad() cannot be async: the imports do not wait for it.\n\n' +
  'Remove async, and move what has to wait to a beforeAll.';

/** The target of `load: false` is no import. */
export const notAnImport = (): string =>
  'The target of mock(…, { load: false }) must be an import of a literal path, so that its module is known ' +
  "before anything loads.\n\nUse `import * as Name from '…'`, a default import, or `const Name = require('…')`.";

/** The target of `load: false` is one export. */
export const partOfModule = (specifier: string, names: string[]): string =>
  `mock(…, { load: false }) takes a whole module, but "${names.join('.')}" is only a part of '${specifier}'.\n\n` +
  `Add \`import * as Name from '${specifier}'\`, and write mock(Name, { load: false }).`;

/** A set-up uses a variable that has no value yet. */
export const usedTooEarly = (name: string): string =>
  `"${name}" is used before it has a value: beforeLoad() and mock(…, { load: false }) run before the rest of ` +
  `this file.\n\nMake it in a beforeLoad above this one: const ${name} = beforeLoad(() => …).`;

/** An ES module with set-ups passes an import on. */
export const reExport = (): string =>
  'An ES module that uses beforeLoad() or load: false cannot export an import: that module would load first.\n\n' +
  'Move the export to another file.';

/** The compiled file runs without Syringe's environment. */
export const noEnvironment = (): string =>
  "Syringe's test environment is not running, so beforeLoad() and load: false cannot work.\n\n" +
  "Add this line to your Jest configuration: testEnvironment: 'syringe/jest'";
