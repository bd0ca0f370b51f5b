const { expectPassed, runJest } = require('../support/project');

const app = {
  'mailer.js': 'export const send = () => "real"; export const other = () => "real";',
  'subject.js': `
    import { send } from './mailer';
    export const signUp = () => send();
    const kept = { send };
    export const viaKept = () => kept.send();`,
  'main.test.js': `
    import { intercept } from 'syringe';
    import * as Mailer from './mailer';
    import { signUp } from './subject';
    test('intercepts', () => {
      intercept(Mailer, 'send', { returns: 'fake' });
      expect(signUp()).toBe('fake');
    });`,
};

test.each([
  ['plugin', { babel: { plugins: [] } }, "plugins: ['syringe/babel'],"],
  ['environment', { config: { testEnvironment: 'node' } }, "testEnvironment: 'syringe/jest',"],
])('a missing %s is reported with the line to add', (_, setUp, line) => {
  const { text } = runJest({ files: app, ...setUp }).tests.intercepts;
  expect(text).toContain(line);
  if (setUp.config) expect(text).toContain('withSyringeConfig');
  expect(text).toMatch(/^MockerApiError: [^]*?\n +at .*main.test.js/);
});

test("the plugin works where Jest's own process has loaded expect, and in any NODE_ENV", () => {
  const reporter = "require('expect'); process.env.NODE_ENV = 'development'; module.exports = class {};";
  const config = { reporters: ['default', '<rootDir>/reporter.js'] };
  expectPassed(runJest({ files: { ...app, 'reporter.js': reporter }, config }), 1);
});

test('bad environment options are refused', () => {
  const withOptions = (syringe) =>
    `/** @jest-environment-options ${JSON.stringify({ syringe })} */ test('x', () => {});`;
  const { output } = runJest({
    files: {
      'a.test.js': withOptions({ strcit: true }),
      'b.test.js': withOptions({ strict: 'yes' }),
      'c.test.js': withOptions({ maxCalls: 0 }),
      'd.test.js': withOptions(true),
    },
  });
  expect(output).toContain('testEnvironmentOptions.syringe has no option "strcit"');
  expect(output).toContain('syringe.strict must be true or false, but it is "yes"');
  expect(output).toContain('syringe.maxCalls must be a whole number above 0');
  expect(output).toContain('syringe must be an object, but it is true');
});

test('code compiled for another protocol says to clear the cache', () => {
  const stale = `
    const babelJest = require('babel-jest').createTransformer();
    exports.process = (...args) => ({ code: babelJest.process(...args).code.replace(/__syringe__\\(\\d+/, '__syringe__(0') });`;
  const run = runJest({
    files: { ...app, 'stale.cjs': stale },
    config: { transform: { '\\.js$': '<rootDir>/stale.cjs' } },
  });
  expect(run.output).toMatch(
    /was compiled by another version of Syringe \(protocol 0, and this is \d+\).\s+Clear Jest's cache: npx jest --clearCache/,
  );
});

describe('the preset', () => {
  const config = { preset: 'syringe', testEnvironment: undefined };

  test("sets the environment and adds the plugin to the user's Babel configuration", () => {
    expectPassed(runJest({ files: app, config, babel: { plugins: [] } }), 1);
  });

  test("keeps the options of a plugin that the user's configuration has already", () => {
    const files = { ...app, 'main.test.js': app['main.test.js'].replaceAll('signUp', 'viaKept') };
    expectPassed(
      runJest({ files, config, babel: { plugins: [['syringe/babel', { inject: ['./mailer'] }]] } }),
      1,
    );
  });
});

test('withSyringe adds Syringe to an environment, whose own hooks still run', () => {
  const environment = (body) => `
    const { TestEnvironment } = require('jest-environment-node');
    const { withSyringe } = require('syringe/jest');
    ${body}`;
  const listens = `
    async setup() { await super.setup(); this.global.started = []; }
    handleTestEvent = (event) => { if (event.name === 'test_start') this.global.started.push(event.test.name); };`;
  const using = (name) => `/** @jest-environment ./${name}.cjs */ ${app['main.test.js']}
    afterAll(() => expect(started).toEqual(['intercepts']));`;
  const files = {
    ...app,
    'base.cjs': environment(`module.exports = withSyringe(class extends TestEnvironment { ${listens} });`),
    'derived.cjs': environment(
      `module.exports = class extends withSyringe(withSyringe(TestEnvironment)) { ${listens} };`,
    ),
    'main.test.js': using('base'),
    'derived.test.js': using('derived'),
  };
  expectPassed(runJest({ files }), 2);
});

test('withSyringe refuses what is no environment', () => {
  expect(() => require('syringe/jest').withSyringe({})).toThrow('takes a Jest environment class');
});

test('resetMocks, restoreMocks, resetModules and global fake timers leave inherited mocks in place', () => {
  const main = `
    import { intercept, wasCalled } from 'syringe';
    import * as Mailer from './mailer';
    class Clock { now() { return 'real'; } }
    const clock = new Clock();
    jest.spyOn(clock, 'now');
    intercept(clock, 'now', { returns: 'fake' });
    intercept(Mailer, 'send', { returns: 'fake' });
    test.each([1, 2])('%i', () => {
      const seen = [];
      setTimeout(() => seen.push(require('./subject').signUp(), clock.now()), 1000);
      jest.runAllTimers();
      expect(seen).toEqual(['fake', 'fake']);
      wasCalled(Mailer, 'send').once();
    });`;
  const config = {
    resetMocks: true,
    restoreMocks: true,
    resetModules: true,
    fakeTimers: { enableGlobally: true },
  };
  expectPassed(runJest({ files: { ...app, 'main.test.js': main }, config }), 2);
});

test("a retried block does not inherit the expectations of its first attempt's beforeAll", () => {
  const main = `
    import { intercept } from 'syringe';
    import { send } from './mailer';
    let attempts = 0;
    describe('flaky', () => {
      jest.retryTimes(1, { entireDescribe: true });
      beforeAll(() => void intercept(send, { returns: ++attempts, times: 1 }));
      test('passes the second time', () => expect(send()).toBe(2));
    });`;
  expectPassed(runJest({ files: { ...app, 'main.test.js': main } }), 1);
});

test("with imports: 'marked', a mock that no marked import leads to draws a warning", () => {
  const run = runJest({ files: app, babel: { plugins: [['syringe/babel', { imports: 'marked' }]] } });
  expect(run.output).toContain('no loaded module has a marked import of send');
});
