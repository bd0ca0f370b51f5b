// Node loads packages, and keeps them for as long as the worker lives.
const { expectPassed } = require('../support/project');
const { IN_ORDER, runVitest } = require('../support/vitest');

const APP = {
  'node_modules/driver/index.js': "exports.query = () => 'real';",
  'node_modules/builder/index.js': "const driver = require('driver'); exports.select = () => driver.query();",
  'direct.js': "import { query } from 'driver'; export const ask = () => query();",
  'indirect.js': "import { select } from 'builder'; export const ask = () => select();",
};
const unloading = (name) => `import * as The${name} from '${name}'; mock(The${name}, { load: false });`;
const asking = (file, answer, setUp = '') =>
  `import { mock } from 'syringe'; import { ask } from './${file}'; ${setUp}
  test('${file} gives ${answer}', () => expect(String(ask())).toBe('${answer}'));`;
const failuresIn = ({ results }) => results.testResults.map(({ message }) => message);

function run(tests, { files, syringe, test } = {}) {
  const named = Object.fromEntries(tests.map((code, index) => [`${index}.test.js`, code]));
  return runVitest({
    files: { ...APP, ...files, ...named },
    plugins: [IN_ORDER],
    syringe: { failOnWarnings: true, ...syringe },
    test: { pool: 'threads', ...test },
  });
}

test('one that another package loads in spite of load: false draws a warning, whose remedy works', () => {
  const result = run([
    asking('indirect', 'real', unloading('driver')),
    asking('indirect', undefined, unloading('driver') + unloading('builder')),
    asking('direct', undefined, `${unloading('driver')} await vi.importActual('driver');`),
  ]);
  expect(result.results.numPassedTests).toBe(3);
  expect(failuresIn(result)).toEqual([
    expect.stringMatching(
      /driver.index\.js has load: false, but node_modules.builder.index\.js loaded the real/,
    ),
    '',
    '',
  ]);
});

describe.each([
  ['shareWorkers', { syringe: { shareWorkers: true } }],
  ['isolate: false', { test: { isolate: false } }],
])('under %s', (_, settings) => {
  const tests = [asking('direct', 'real'), asking('direct', undefined, unloading('driver'))];

  test('one that an earlier file has loaded draws no warning', () => {
    expectPassed(run([...tests, tests[0]], settings), 3);
  });

  test('one that a package has kept from an earlier file draws a warning only where that package is used', () => {
    const result = run(
      [asking('indirect', 'real'), tests[1], asking('indirect', 'real', unloading('driver'))],
      settings,
    );
    expect(failuresIn(result)).toEqual(['', '', expect.stringMatching(/builder.index\.js loaded the real/)]);
  });

  test('one that a setup file has imported still does', () => {
    const files = { 'set-up.js': "import 'driver';" };
    const result = run(tests, {
      ...settings,
      files,
      test: { ...settings.test, setupFiles: ['./set-up.js'] },
    });
    expect(failuresIn(result)).toEqual(['', expect.stringContaining('driver had already loaded')]);
  });
});
