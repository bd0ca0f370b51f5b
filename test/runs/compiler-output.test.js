const { PRESETS, expectPassed } = require('../support/project');
const { plainApp, runWith } = require('../support/wrapped');

const wrapping = (transformer) =>
  `withSyringeConfig({ transform: { '\\\\.js$': ${JSON.stringify(transformer)} } })`;
const swc = (module) => ['@swc/jest', { module: { type: 'commonjs', ...module } }];
const babel = (options) => [
  './wrapper.cjs',
  { presets: PRESETS, plugins: [['@babel/plugin-transform-modules-commonjs', options]] },
];

const FILES = {
  'wrapper.cjs': "exports.createTransformer = require('babel-jest').createTransformer;",
  'quota.js': "export const LIMIT = 5; export const limit = () => LIMIT; export const send = () => 'real';",
  'barrel.js': "export { send as deliver } from './quota'; export { EOL } from 'node:os';",
  'subject.js': `
    import { hostname } from 'node:os';
    import * as Quota from './quota';
    import { send } from './quota';
    import { deliver } from './barrel';
    const probes = { hostname };
    export const report = () => probes.hostname();
    export const sendAll = () => [send(), Quota.send(), deliver(), Quota.LIMIT];`,
  'main.test.js': `
    import { hostname } from 'node:os';
    import { intercept, mock, override } from 'syringe';
    import * as Quota from './quota';
    import { report, sendAll } from './subject';
    test('a kept reference', () => {
      intercept(hostname, { returns: 'fake' });
      expect(report()).toBe('fake');
    });
    test('each way to import, with a target that is not known early', () => {
      [Quota.send].forEach((target) => mock(target));
      override(Quota, 'LIMIT', 1);
      expect([...sendAll(), Quota.limit()]).toEqual([undefined, undefined, undefined, 1, 1]);
    });`,
};

test.each([
  ["swc's lazy", swc({ lazy: ['node:os', 'syringe', './quota', './barrel'] })],
  ["swc's noInterop", swc({ noInterop: true })],
  ["Babel's lazy", babel({ lazy: ['node:os', 'syringe', './quota', './barrel'] })],
  ["Babel's strict", babel({ strict: true, importInterop: 'none' })],
])('mocks reach what %s emits', (_, transformer) => {
  expectPassed(runWith(wrapping(transformer), FILES), 2);
});

test('a string is not taken for a comment that names a map, or for the shim', () => {
  const ending = (folder, text) => {
    const files = plainApp(folder);
    return {
      ...files,
      [`${folder}/subject.js`]: `${files[`${folder}/subject.js`]}\nexports.text = ${text};`,
    };
  };
  const files = {
    ...ending('a', '`//# sourceMappingURL=a.map`'),
    ...ending('b', "'typeof __syringe__ === 1'"),
  };
  expectPassed(runWith('withSyringeConfig({ transform: {} })', files), 2);
});

test('a marker that cannot be read is reported', () => {
  const files = {
    'other-language.cjs': 'exports.process = () => ({ code: "require(\'os\');" });',
    'main.test.js': 'os <- use "os" # @inject',
  };
  expect(runWith(wrapping('./other-language.cjs'), files).output).toMatch(
    /cannot read the @inject marker in .*main.test.js/,
  );
});
