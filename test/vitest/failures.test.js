const { runVitest } = require('../support/vitest');
const { withApp } = require('./app');

const files = withApp({
  'tests.test.js': `
    test('a check', () => {
      mock(Mailer);
      signUp('bob');
      wasCalled(Mailer.send, ['ada']).once();
    });
    test('an expectation', ({ onTestFailed }) => {
      onTestFailed(({ task }) => console.log('told:', task.result.errors[0].message));
      intercept(Mailer.send, { returns: 'fake', times: 2 });
    });
    test('a swallowed miss', () => {
      intercept(Mailer.send, ['ada'], { returns: 'fake' });
      try { signUp('bob'); } catch {}
    });
    test('strict', () => void intercept(Mailer.send, { returns: 'fake' }));
    test('too many calls', () => { mock(Mailer); for (let call = 0; call < 9; call++) signUp(); });
    test('a timeout', { timeout: 20 }, () => { intercept(Mailer.send, { returns: 'fake' }); return new Promise(() => signUp()); });
    describe('wrapped', () => {
      aroundEach((run) => run());
      test('an expectation', () => void intercept(Mailer.send, { returns: 'fake', times: 2 }));
      test('an own error', () => { mock(Mailer); throw new Error('mine'); });
    });
    test('afterwards', () => expect(signUp()).toBe('real'));`,
  'block.test.js': `describe('a block', () => {
      beforeAll(() => { intercept(Mailer.send, ['ada'], { returns: 'fake' }); try { signUp('bob'); } catch {} });
      test('passes', () => {});
    });`,
  'loading.test.js': `import './early';
    beforeLoad(() => intercept(Mailer.send, { returns: 'fake', times: 2 }));
    test('still runs', () => {});`,
  'stubbed.test.js': `import './length'; mock(Mailer, { load: false }); test('it', () => {});`,
  'finished.test.js': `let ask;
    test('leaves a timer', () => { mock(Mailer); setTimeout(() => ask(signUp()), 50); });
    test('a later test', async () => expect(await new Promise((resolve) => (ask = resolve))).toBe('real'));`,
  'misplaced.test.js': "test('it', () => { beforeLoad(() => {}); });",
  'missing.test.js': "import * as Gone from './gone'; mock(Gone, { load: false }); test('it', () => {});",
  'uncompiled.test.js': `import { report } from 'reports'; import { hostname } from 'node:os';
    test('a package', () => { intercept(hostname, { returns: 'fake' }); report(); });`,
});

let run;
beforeAll(() => {
  const reports = "const os = require('node:os');\nexports.report = () => os.hostname();";
  run = runVitest({
    files: {
      ...files,
      'length.js': "import { send } from './mailer'; send().length;",
      'node_modules/reports/index.js': reports,
    },
    syringe: { strict: true, maxCalls: 5 },
    test: { pool: 'threads' },
  });
});

const ofFile = (name) => run.results.testResults.find((each) => each.name.endsWith(name));

test.each([
  ['a check', /Wanted send\("ada"\) to be called once[^]*from sign-up\.js:2[^]*tests\.test\.js:6/],
  ['an expectation', /send.* to answer 2 calls[^]*tests\.test\.js:10/],
  ['a swallowed miss', /send\("bob"\)/],
  ['strict', /never answered a call/],
  ['too many calls', /maxCalls/],
  ['wrapped an expectation', /send.* to answer 2 calls/],
  ['wrapped an own error', /^Error: mine/],
])('%s fails its test', (name, words) => {
  expect(run.tests[name]).toMatchObject({ status: 'failed', text: expect.stringMatching(words) });
});

test('onTestFailed hears of a finding', () =>
  expect(run.output).toContain('told: Wanted the intercept of send'));

test('a test that times out leaves nothing behind', () => {
  expect(run.output).toContain('Test timed out in 20ms');
  expect(run.tests.afterwards.status).toBe('passed');
});

test('an error that a hook swallows fails the block', () => {
  expect(ofFile('block.test.js').status).toBe('failed');
  expect(run.output).toMatch(/FAIL +block\.test\.js > a block\n.*No intercept matches/);
});

test('an expectation that loading has not met fails the file, whose tests still run', () => {
  expect(ofFile('loading.test.js').message).toMatch(/send.* to answer 2 calls/);
  expect(run.tests['still runs'].status).toBe('passed');
});

test('a set-up that cannot work fails its file', () => {
  expect(ofFile('misplaced.test.js').message).toContain('beforeLoad() must be a top-level statement');
  expect(ofFile('missing.test.js').message).toContain('./gone');
});

test('a package that Node loads, and that uses a mocked built-in, draws a warning', () => {
  expect(run.output).toMatch(
    /Syringe: .*node_modules\/reports\/index\.js:1.*\n+Have Vitest compile it \(see server\.deps\.inline\)\.$/m,
  );
});

test('nothing is thrown outside a test', () => expect(run.output).not.toContain('Unhandled'));

test('a file that fails to load hears of the stub that gave it nothing', () =>
  expect(ofFile('stubbed.test.js').message).toMatch(/reading 'length'[^]*send[^]*length\.js:1/));

test("a finished test's mock is named ahead of the failure that it has caused", () =>
  expect(run.tests['a later test'].text).toMatch(/^[^\n]*leaves a timer[^]*expected undefined to be 'real'/));

test('no message speaks of Jest', () => expect(run.output).not.toMatch(/jest/i));
