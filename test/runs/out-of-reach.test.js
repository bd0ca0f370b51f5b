const { expectPassed, runJest } = require('../support/project');

const mailer = { 'mailer.js': "export const send = () => 'real';" };

describe('a subject that the plugin did not compile', () => {
  const files = {
    ...mailer,
    'subject.cjs': "// A legacy file.\nconst { send } = require('./mailer');\nexports.signUp = () => send();",
    'main.test.js': `
      import { intercept } from 'syringe';
      import { send } from './mailer';
      import { signUp } from './subject.cjs';
      test.each([1, 2])('%i', () => {
        intercept(send, { returns: 'fake' });
        console.log('got', signUp());
      });`,
  };

  test('draws one warning, with its line', () => {
    const { output } = runJest({ files });
    expect(output.match(/Syringe: .*/g)).toEqual([
      expect.stringContaining('subject.cjs:2 imports send, but the plugin did not compile that file'),
    ]);
    expect(output).toContain('got real');
  });

  test('is not the barrel that was mocked, nor a package that uses its own parts', () => {
    const barrel = {
      'node_modules/kit/index.js': "exports.Mail = require('./mail');",
      'node_modules/kit/mail.js': "exports.__esModule = true; exports.send = () => 'real';",
      'barrel.cjs': "exports.Mailer = require('./mailer');",
      'main.test.js': `
        import * as Kit from 'kit';
        import { mock } from 'syringe';
        import * as Barrel from './barrel.cjs';
        test('mocks', () => expect([mock(Kit.Mail), mock(Barrel)]).toHaveLength(2));`,
    };
    const run = runJest({ files: { ...mailer, ...barrel } });
    expectPassed(run, 1);
    expect(run.output).not.toContain('Syringe:');
  });

  test('meets the mock once Jest compiles it', () => {
    const { output } = runJest({ files, config: { transform: { '\\.c?js$': 'babel-jest' } } });
    expect(output).not.toMatch(/Syringe:|got real/);
    expect(output).toContain('got fake');
  });
});

test('a kept reference to a target that cannot be known early draws a warning, and the marker cures it', () => {
  const subject = (marker) =>
    `import { send } from './mailer'; ${marker}\nconst kept = [send]; export const routes = { send: () => kept[0]() };`;
  const main = `
    import { mock } from 'syringe';
    import * as Mailer from './mailer';
    import { routes } from './subject';
    test.each([[Mailer]])('mocks', (module) => void (mock(module), console.log('got', routes.send())));`;
  const run = (marker) =>
    runJest({ files: { ...mailer, 'subject.js': subject(marker), 'main.test.js': main } }).output;
  expect(run('')).toMatch(
    /subject.js:2 kept a reference to send while it loaded[^]*\/\/ @inject[^]*got real/,
  );
  expect(run('// @inject')).toMatch(/^(?![^]*Syringe:)[^]*got undefined/);
});

test('a module that is one value is overridden or rewired whole', () => {
  const files = {
    'list.json': '[1]',
    'settings.json': '{ "port": 1, "host": "real" }',
    'name.js': "module.exports = 'real';",
    'subject.js': `
      import list from './list.json';
      import settings, { port } from './settings.json';
      const name = require('./name');
      export const read = () => [list, settings, port, name];`,
    'main.test.js': `
      import { override, rewire } from 'syringe';
      import list, * as List from './list.json';
      import * as Name from './name';
      import * as Settings from './settings.json';
      import * as Subject from './subject';
      test('override', () => {
        override(List, 'default', [2]);
        override(Settings, 'default', { port: 2 });
        override(Name, 'default', 'fake');
        expect(Subject.read()).toEqual([[2], { port: 2 }, 2, 'fake']);
      });
      test('rewire', () => {
        expect(rewire(Subject, [[list, [2]]]).read()).toEqual([[2], { port: 1, host: 'real' }, 1, 'real']);
      });`,
  };
  expectPassed(runJest({ files }), 2);
});

test('override works on the process.env that Jest builds for Windows, whose names have no case', () => {
  const files = {
    'windows.cjs': `
      const { runInNewContext } = require('node:vm');
      const { TestEnvironment } = require('syringe/jest');
      // jest-util reads the platform as it loads, so this takes a copy of its own.
      function windowsEnv() {
        const file = require.resolve('jest-util');
        const [loaded, { platform }] = [require.cache[file], process];
        delete require.cache[file];
        Object.defineProperty(process, 'platform', { value: 'win32' });
        const { env } = require(file).installCommonGlobals(runInNewContext('this'), {}).process;
        Object.defineProperty(process, 'platform', { value: platform });
        require.cache[file] = loaded;
        return env;
      }
      module.exports = class extends TestEnvironment {
        async setup() { await super.setup(); this.global.process.env = windowsEnv(); }
      };`,
    'main.test.js': `
      import { override } from 'syringe';
      process.env.Region = 'real';
      test('overrides', () => {
        override(process.env, 'REGION', 'eu');
        override(process.env, 'Zone', 'a');
        expect([process.env.region, process.env.ZONE, { ...process.env }.Region]).toEqual(['eu', 'a', 'eu']);
      });
      test('is as it was', () => expect([process.env.REGION, process.env.Zone]).toEqual(['real', undefined]));`,
  };
  expectPassed(runJest({ files, config: { testEnvironment: '<rootDir>/windows.cjs' } }), 2);
});

test('an expectation made in afterAll is checked', () => {
  const main = `
    import { intercept } from 'syringe';
    import { send } from './mailer';
    test('passes', () => expect(send()).toBe('real'));
    afterAll(() => void (intercept(send, { returns: 1, times: 2 }), send()));`;
  const run = runJest({ files: { ...mailer, 'main.test.js': main } });
  expect([run.status, run.output]).toEqual([
    1,
    expect.stringContaining('to answer 2 calls, but it had answered 1'),
  ]);
});
