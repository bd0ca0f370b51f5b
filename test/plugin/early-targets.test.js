const { expectPassed, runJest } = require('../support/project');

// A setup file stands between compiled code and the engine, and writes down each link.
const files = {
  'watch.cjs': `
    const link = globalThis.__syringe__;
    globalThis.linked = [];
    Object.defineProperty(globalThis, '__syringe__', {
      value: (protocol, file, facts, ...rest) => {
        linked.push({ name: file.split(/[\\\\/]/).pop(), ...JSON.parse(facts) });
        return link(protocol, file, facts, ...rest);
      },
    });`,
  'store.ts': `
    export class Repo {}
    export function handler() {}
    export const db = { query() {}, close() {} };
    export const repo = new Repo();
    export const table = { handler };
    export const alias = handler;
    export default handler;`,
  'targets.test.ts': `
    import first, { db } from './store';
    import * as Store from './store';
    import { double, intercept as answer, mock, wasCalled, withDeps } from 'syringe';
    const { repo } = Store;
    const table = Store.table;
    export function neverCalled(name) {
      mock(Store);
      answer(db, 'query', {});
      answer(db, 'query', [1], {});
      answer(table, name, {});
      wasCalled(first as never);
      wasCalled(require('node:fs'), 'readFile');
      withDeps([[repo, {}], [db.close, () => {}]], () => {});
      double(Store.Repo);
      mock(console);
      ((db) => mock(db.other))({});
    }
    test('the targets are linked before the first import runs', () => {
      expect(linked[0].name).toBe('targets.test.ts');
      expect(linked[0].targets.map(({ from, names }) => [from, ...names].join(' '))).toEqual([
        './store', './store db query', './store table', './store default', 'node:fs readFile',
        './store repo', './store db close',
      ]);
    });
    test('what a module calls or keeps of its own as it loads is a site, and what it exports is not', () => {
      const { sites, bindings } = linked.find(({ name }) => name === 'store.ts');
      expect(sites.map(([binding, line, role, atLoad]) => [bindings[binding].kind, line, role, atLoad])).toEqual([
        ['own', 5, 'call', 1],
        ['own', 6, 'keep', 1],
      ]);
    });`,
};

describe.each([
  ['CommonJS', false],
  ['native ES modules', true],
])('in %s', (_, esm) => {
  test.each(['babel-jest', 'ts-jest', '@swc/jest'])('%s gives the targets that a file names', (name) => {
    const compiler = name === 'babel-jest' ? undefined : name;
    const config = { setupFiles: ['./watch.cjs'] };
    expectPassed(runJest({ name: 'targets', files, esm, compiler, config }), 2);
  });
});
