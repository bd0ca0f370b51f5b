const { expectPassed, runJest } = require('../support/project');

const IMPORTS = "import { intercept, mock, wasCalled } from 'syringe';";

const FILES = {
  // The form of firebase-admin.
  'node_modules/sdk/index.js': `class Sdk { get auth() { return Object.assign(() => 'real', { Auth() {} }); } start() { return 'real'; } }
    module.exports = Object.assign(new Sdk(), { __esModule: true });`,
  'users.js': "import { auth, start } from 'sdk'; export const services = () => [auth(), start()];",
  'getters.test.js': `${IMPORTS} import * as Sdk from 'sdk'; import { services } from './users';
    test('an export that a getter builds meets its intercept', () => {
      intercept(Sdk, 'auth', { returns: 'fake' });
      expect([Sdk.auth(), ...services()]).toEqual(['fake', 'fake', 'real']);
    });
    test('and is mocked with its module', () => {
      mock(Sdk);
      expect(services()).toEqual([undefined, undefined]);
    });`,

  // The form of react-redux.
  'node_modules/hooks/index.js': `exports.useStore = Object.assign(() => 'real', { withTypes() {} });`,
  'view.js': "import { useStore } from 'hooks'; export const view = () => useStore();",
  'hooks.test.js': `${IMPORTS} import * as Hooks from 'hooks'; import { view } from './view';
    test('a function with methods is not taken for a reloaded copy', () => {
      mock(Hooks);
      expect(view()).toBeUndefined();
    });`,

  // The form of lodash and Day.js: a function with a prototype and methods.
  'node_modules/days/index.js': `function days() { return 'real'; } days.prototype.add = () => {};
    days.unix = () => 'real'; module.exports = days;`,
  'days.test.js': `${IMPORTS} import * as Days from 'days'; import { today, unix } from './today';
    test('its namespace is not taken for a reloaded copy, and takes a fake of its default', () => {
      mock(Days, { with: { default: () => 'fake' } });
      expect([today(), Days.unix()]).toEqual(['fake', undefined]);
    });
    test('its default export is reached through import()', async () => {
      intercept(Days.unix, { returns: 'fake' });
      expect(await unix()).toBe('fake');
    });`,
  'today.js': `import days from 'days';
    export const today = () => days();
    export const unix = async () => (await import('days')).default.unix();`,

  // The form of find-up.
  'exists.js': 'module.exports = Object.assign(() => true, { sync: () => true });',
  'locate.js': `const exists = require('./exists');
    module.exports = Object.assign((name) => name, { sync: (name) => name });
    module.exports.sync.exists = exists.sync;
    module.exports.exists = exists;`,
  'helpers.test.js': `const { mock } = require('syringe'); const locate = require('./locate');
    mock(locate);
    test('the helpers that a module hangs on itself draw no warning', () => expect(locate('a')).toBeUndefined());`,

  'mailer.js': "export function constructor() {} export const send = () => 'real';",
  'barrel.js': "export * as Mail from './mailer';",
  'sender.js': "import { Mail } from './barrel'; export const deliver = () => Mail.send();",
  'mailer.test.js': `${IMPORTS} import * as Mailer from './mailer'; import { deliver } from './sender';
    test('a module may export a constructor, and be passed on whole', () => {
      intercept(Mailer, 'send', { returns: 'fake' });
      expect([Mailer.send(), deliver()]).toEqual(['fake', 'fake']);
    });`,

  'esbuild.cjs': `exports.process = (code, sourcefile) =>
    require('esbuild').transformSync(code, { format: 'cjs', supported: { 'dynamic-import': false }, sourcemap: true, sourcefile });`,
};

test.each([
  ['Babel', {}],
  ['swc', { compiler: '@swc/jest' }],
  ['esbuild', { compiler: '@swc/jest', config: { transform: { '\\.js$': '<rootDir>/esbuild.cjs' } } }],
])('unusual modules are mocked in silence under %s', (_, settings) => {
  const run = runJest({ files: FILES, ...settings });
  expectPassed(run, 7);
  expect(run.output).not.toContain('Syringe:');
});

test('fs.promises is fs/promises, also before anything has imported that', () => {
  const files = {
    'read.js': "import { readFile } from 'node:fs/promises'; export const read = () => readFile(__filename);",
    'read.test.js': `import fs from 'node:fs'; import { readFile } from 'node:fs/promises';
      import { beforeLoad, mock, wasCalled } from 'syringe'; import { read } from './read';
      beforeLoad(() => mock(fs));
      test('no file is read', async () => { expect(await read()).toBeUndefined(); wasCalled(readFile).once(); });`,
  };
  expectPassed(runJest({ files }), 1);
});
