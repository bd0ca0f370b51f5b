// Under `isolate: false` one worker loads a module once, for all its files.
const { expectPassed } = require('../support/project');
const { IN_ORDER, runVitest } = require('../support/vitest');
const { withApp } = require('./app');

const KEPT = "import { call } from './kept';";
const EARLY = "import { sent } from './early';";
const COUNTED = "import './counted';";
const it = (body) => `test('it', async () => { ${body} });`;
const REAL = `import { signUp } from './sign-up'; import { region } from './config'; import os from 'node:os'; ${KEPT} ${EARLY} ${COUNTED}
  ${it("expect([signUp(), call(), sent, region, typeof os.hostname()]).toEqual(['real', 'real', 'real', undefined, 'string']);")}`;
const keeping = (answer) => `${KEPT} ${COUNTED} intercept(Mailer.send, { returns: '${answer}' });
  ${it(`expect([signUp(), call()]).toEqual(['${answer}', '${answer}']); wasCalled(Mailer.send).times(2);`)}`;

function runInOrder(mocking, plain, more = {}) {
  const files = {
    ...withApp(mocking),
    ...plain,
    'counted.js': 'export const loads = (globalThis.loads = (globalThis.loads ?? 0) + 1);',
    'config.js': 'export const region = process.env.REGION;',
  };
  const run = runVitest({ files, plugins: [IN_ORDER], test: { isolate: false, ...more } });
  expectPassed(run);
  expect(run.output).not.toContain('Syringe:');
}

test("each file's mocks reach a kept reference and end with the file, and other modules load once", () => {
  const misuse = it(
    "const { MockerApiError } = await import('syringe'); expect(() => mock(1)).toThrow(MockerApiError);",
  );
  runInOrder(
    { 'b.test.js': keeping('b'), 'c.test.js': keeping('c'), 'e.test.js': misuse },
    { 'a.test.js': REAL, 'd.test.js': REAL, 'f.test.js': COUNTED + it('expect(loads).toBe(1);') },
  );
});

test('what a file sets up before its imports holds for that file alone', () => {
  runInOrder(
    {
      'b.test.js': `${EARLY} import { region } from './config';
        beforeLoad(() => { intercept(Mailer.send, { returns: 'early' }); override(process.env, 'REGION', 'eu'); });
        ${it("expect([sent, region]).toEqual(['early', 'eu']);")}`,
      'd.test.js': `mock(Mailer, { load: false, with: { send: () => 'fake' } }); ${it("expect(signUp()).toBe('fake');")}`,
    },
    {
      'a.test.js': REAL,
      'c.test.js': REAL,
      'e.test.js': REAL,
      // Nothing is imported after this, so Vitest has yet to register it when the file ends.
      'f.test.js': `import { mock } from 'syringe'; import os from 'node:os'; mock(os, { load: false }); ${it('')}`,
      'g.test.js': REAL,
    },
  );
});

test("a setup file's mocks reach a kept reference in every file", () => {
  const test = KEPT + it("expect(call()).toBe('set up');");
  runInOrder(
    { 'set-up.js': `${KEPT} beforeEach(() => void intercept(Mailer.send, { returns: 'set up' }));` },
    { 'a.test.js': test, 'b.test.js': test },
    { setupFiles: ['./set-up.js'] },
  );
});
