const { expectPassed, runJest } = require('../support/project');

const USES = [
  ['does not use Syringe', ''],
  ['uses Syringe', "import { intercept } from 'syringe'; intercept(Math, 'hypot', { returns: 0 });"],
];

describe.each(USES)('in a file that %s', (_, header) => {
  test('generators that Babel has compiled run as tests and hooks', () => {
    const main = `${header}
      const seen = [];
      beforeEach(function* () { seen.push(yield Promise.resolve('hook')); });
      test('a body', function* () { seen.push(yield Promise.resolve('body')); });
      afterAll(() => expect(seen).toEqual(['hook', 'body']));`;
    expectPassed(runJest({ files: { 'main.test.js': main }, babel: { presets: ['@babel/preset-env'] } }), 1);
  });

  test('the stacks of tests and hooks are those of plain Jest', () => {
    const main = (imports) => `${imports}
      const stacks = [];
      const note = () => void stacks.push(new Error().stack.split('\\n').slice(3, 7));
      beforeAll(() => note());
      beforeEach(() => note());
      test('sync', () => note());
      test('done', (done) => done(note()));
      test.concurrent('concurrent', async () => note());
      afterAll(() => console.log(JSON.stringify(stacks)));`;
    const stacksOf = (run) => (expectPassed(run, 3), JSON.parse(/\[\[.*\]\]/.exec(run.output)[0]));
    const plain = runJest({
      files: { 'main.test.js': main('') },
      config: { testEnvironment: 'node' },
      babel: { plugins: [] },
    });
    expect(stacksOf(runJest({ files: { 'main.test.js': main(header) } }))).toEqual(stacksOf(plain));
  });

  test('old copies of modules are collected', () => {
    const files = {
      'table.js': 'export const table = new Array(500_000).fill(1.5); export class Row {}',
      'size.js': `
        import * as Table from './table';
        import { table } from './table';
        const kept = [table, Table];
        export class Sheet {}
        export const size = () => table.length + kept.length - 2;`,
      'main.test.js': `${header}
        const megabytes = () => (gc(), process.memoryUsage().heapUsed / 2 ** 20);
        let before;
        beforeAll(() => void (before = megabytes()));
        beforeEach(() => jest.resetModules());
        test.each(Array.from({ length: 40 }, (_, id) => id))('copy %i', () => {
          expect(require('./size').size()).toBe(500_000);
        });
        test('are gone', () => expect(megabytes() - before).toBeLessThan(20));`,
    };
    expectPassed(runJest({ files, node: ['--expose-gc'] }), 41);
  });
});

test('a Jest that is too old is told the version that is needed', () => {
  const files = {
    'old/node_modules/jest-circus/package.json': '{ "name": "jest-circus", "version": "28.1.3" }',
    'old/runner.js': '',
    'main.test.js': "test('runs', () => {});",
  };
  const { output } = runJest({ files, config: { testRunner: '<rootDir>/old/runner.js' } });
  expect(output).toContain('Syringe needs Jest 29.7 or later, but this is Jest 28.1.3.');
  // Jest 27 hands an environment the project's configuration itself.
  expect(() => new (require('syringe/jest').TestEnvironment)({ rootDir: '.' })).toThrow(
    'this is Jest 27 or older',
  );
});
