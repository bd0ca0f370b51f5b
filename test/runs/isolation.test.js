const fs = require('node:fs');
const path = require('node:path');
const { expectPassed, ROOT, runJest } = require('../support/project');

const ISOLATED = { testEnvironmentOptions: { syringe: { isolateJestMocks: true } } };
const fixture = (name) => path.join(__dirname, 'fixtures', name);

describe('the API example', () => {
  const copy = path.join(ROOT, 'examples/api');
  const [, ...lines] = fs.readFileSync(path.join(copy, 'api.test.js'), 'utf8').split('\n');
  const files = { 'api.test.js': lines.join('\n') };

  test('fails in plain Jest', () => {
    const run = runJest({ copy, files, config: { testEnvironment: 'node' }, babel: { plugins: [] } });
    expect(run.results.numFailedTests).toBe(4);
    expect(run.output).toContain('expected 200 "OK", got 404');
  });

  test('passes with the one option', () => expectPassed(runJest({ copy, files, config: ISOLATED }), 4));
});

test('a thousand concurrent tests on one server get no crossed answer', () => {
  const run = runJest({ copy: fixture('requests'), args: ['--maxConcurrency=1000'] });
  expectPassed(run, 1000);
  expect(run.output).not.toContain('Syringe:');
});

describe('what isolateJestMocks says', () => {
  let run;
  const textOf = (name) => run.tests[name].text;
  beforeAll(() => void (run = runJest({ copy: fixture('isolation') })));

  test('a test that leans on an earlier one is told its name', () => {
    expect(textOf('leans on the rate')).toContain(
      'the mock rate, which an earlier test had given answers:\n  "sets the rate"',
    );
    expect(textOf('sets its own rate')).not.toContain('Syringe');
    expect(textOf('fails by itself')).toContain('Expected: 2');
    expect(textOf('fails by itself')).not.toContain('Syringe');
  });

  test("a call from an earlier test's work draws a warning and a note", () => {
    expect(run.output).toMatch(/Syringe: Work that .* called the mock handle from advice.test.js:\d+\./);
    expect(textOf('a worker that the first test starts is used')).toContain('did not see that call');
  });

  test('shared work is given to no concurrent test, with a warning', () => {
    expect(run.output).toContain('Syringe: Work that belongs to no running test called the mock poll');
    expect(run.output).toMatch(
      /Syringe: Work that belongs to no running test used .*read from advice.test.js/,
    );
    expect([run.results.numFailedTests, run.results.numRuntimeErrorTestSuites]).toEqual([4, 0]);
  });

  test('a spy that cannot be kept to one concurrent test draws a warning', () => {
    expect(run.output).toMatch(
      /nor to the other" replaced .*open from advice.test.js:\d+\. That property cannot/,
    );
  });
});

test('ES modules that a test imports keep their mocks for later tests', () => {
  const files = {
    'rates.mjs': "export const rateOf = () => 'real';",
    'helper.mjs':
      "import { jest } from '@jest/globals'; export const log = jest.fn().mockReturnValue('helper');",
    'late.mjs': `
      import { jest } from '@jest/globals';
      const make = () => jest.fn();
      async function prepare(mock) {
        await null;
        mock.mockReturnValue('awaited');
      }
      await null;
      export const [send, open] = [make(), make()];
      send.mockReturnValue('late');
      await prepare(open);`,
    'main.test.mjs': `
      import { jest } from '@jest/globals';
      jest.unstable_mockModule('./rates.mjs', async () => {
        await new Promise(setImmediate);
        return { rateOf: jest.fn().mockReturnValue('factory') };
      });
      test.each([1, 2])('test %i', async (id) => {
        const mocks = [(await import('./rates.mjs')).rateOf, (await import('./helper.mjs')).log];
        mocks.push(...Object.values(await import('./late.mjs')));
        expect(mocks.map((mock) => mock()).sort()).toEqual(['awaited', 'factory', 'helper', 'late']);
        for (const mock of mocks) mock.mockReturnValue(id);
      });`,
  };
  expectPassed(runJest({ files, esm: true, config: { ...ISOLATED, testMatch: ['**/*.test.mjs'] } }), 2);
});

test('a kept mock that got its answers from another function is told where they would stay', () => {
  const files = {
    'main.test.js': `
      const make = () => jest.fn();
      let get;
      const read = () => (get ??= make().mockReturnValue(7))();
      test.each([1, 2])('test %i', () => expect(read()).toBe(7));`,
  };
  const { tests } = runJest({ files, config: ISOLATED });
  expect(tests['test 1'].status).toBe('passed');
  expect(tests['test 2'].text).toContain('give the answers in the function that calls jest.fn()');
});

test("a module loader that is not recognised draws a warning, and Jest's own does not", () => {
  const files = {
    'main.test.js': "test('uses a mock', () => expect(jest.fn()()).toBeUndefined());",
    'environment.js': `
      module.exports = class extends require('syringe/jest').TestEnvironment {
        getVmContext = () => this.context;
      };`,
  };
  const outputOf = (config) => runJest({ files, config: { ...ISOLATED, ...config } }).output;
  expect(outputOf({ testEnvironment: './environment.js' })).toContain(
    'cannot tell when this Jest is loading',
  );
  expect(outputOf({})).not.toContain('Syringe:');
});

test('mocks and spies from setupFiles are isolated too', () => {
  const files = {
    'set-up.js': `
      globalThis.request = jest.fn(() => 'set-up');
      globalThis.silence = (answer) => jest.spyOn(Math, 'hypot').mockReturnValue(answer);`,
    'main.test.js': `
      test.concurrent.each([1, 2])('test %i', async (id) => {
        expect(request()).toBe('set-up');
        request.mockReset().mockReturnValueOnce(id);
        silence(id);
        await new Promise(setImmediate);
        expect([request(), Math.hypot()]).toEqual([id, id]);
      });`,
  };
  expectPassed(runJest({ files, config: { ...ISOLATED, setupFiles: ['./set-up.js'] } }), 2);
});

describe("where a part of Jest's mocker is gone", () => {
  const files = {
    'environment.js': `
      const { TestEnvironment } = require('syringe/jest');
      const { ModuleMocker } = require('jest-mock');
      class Changed extends ModuleMocker {
        constructor(global) {
          super(global);
          this._spyState = { add() {}, *[Symbol.iterator]() {} };
        }
      }
      module.exports = class extends TestEnvironment {
        moduleMocker = new Changed(this.global);
      };`,
    'main.test.js': `
      const { intercept, wasCalled } = require('syringe');
      test('other targets work', () => expect((intercept(Math, 'hypot', { returns: 1 }), Math.hypot())).toBe(1));
      test('a Jest mock', () => wasCalled(jest.fn()).never());`,
  };
  const config = { testEnvironment: './environment.js' };

  test('the option is refused at start-up', () => {
    const run = runJest({ files, config: { ...config, ...ISOLATED } });
    expect(run.output).toContain('isolateJestMocks relies on moduleMocker._spyState');
    expect(run.tests).toEqual({});
  });

  test('a Jest mock is refused as a target', () => {
    const { tests } = runJest({ files, config });
    expect(tests['other targets work'].status).toBe('passed');
    expect(tests['a Jest mock'].text).toContain('A Jest mock as a target relies on moduleMocker._spyState');
  });
});

test('an option that is no boolean is refused', () => {
  const { TestEnvironment } = require('syringe/jest');
  const projectConfig = {
    testRunner: __filename,
    testEnvironmentOptions: { syringe: { isolateJestMocks: 'yes' } },
  };
  expect(() => new TestEnvironment({ projectConfig })).toThrow('isolateJestMocks must be true or false');
});

test('only a file that uses Syringe has its requests and frames followed', () => {
  const main = (header, expected) => `${header}
    test('followed: ${expected}', () => {
      expect([
        require('node:diagnostics_channel').hasSubscribers('http.server.request.start'),
        require('node:http').ClientRequest.prototype.onSocket.name !== 'onSocket',
        require('node:util').types.isProxy(requestAnimationFrame),
      ]).toEqual(Array(3).fill(${expected}));
    });
    test.concurrent('with a concurrent test', async () => expect(jest.fn(() => 1)()).toBe(1));`;
  // The larger file runs first, so the other also shows that nothing is left behind.
  const files = { 'a.test.js': main("require('syringe');", true), 'b.test.js': main('', false) };
  expectPassed(runJest({ files, config: { testEnvironment: 'syringe/jest/jsdom' } }), 4);
});
