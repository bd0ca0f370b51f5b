// Tests that each need a different mock at the bottom of a graph of modules.
const { compareSuites } = require('../suite');

const TESTS = 200;
const MODULES = 50;

/** A binary tree of small modules. The last one calls `price`, and each of the others adds up its children. */
function graph() {
  const files = {};
  for (let index = 0; index < MODULES; index++) {
    const children = [2 * index + 1, 2 * index + 2].filter((child) => child < MODULES);
    const imports = children.map((child) => [`total as total${child}`, `./${child}`, `total${child}(id)`]);
    if (index === MODULES - 1) imports.push(['price', '../in-jest/subject/prices', "price(id, 'EUR')"]);
    files[`graph/${index}.js`] = [
      ...imports.map(([binding, from]) => `import { ${binding} } from '${from}';`),
      `export function total(id) { return ${['1', ...imports.map(([, , call]) => call)].join(' + ')}; }`,
    ].join('\n');
  }
  return files;
}

module.exports = () =>
  compareSuites({
    work: `${TESTS} tests, each with its own mock under ${MODULES} modules`,
    peer: '`jest.resetModules` and `jest.doMock`',
    atLeast: 10,
    ourTest: 'graph-syringe',
    theirTest: 'graph-do-mock',
    files: graph(),
    tests: TESTS,
    settings: { tests: TESTS, modules: MODULES },
  });
