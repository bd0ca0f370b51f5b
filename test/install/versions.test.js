const fs = require('node:fs');
const path = require('node:path');
const { COMPILERS } = require('../support/compilers');
const { nodeBinary } = require('../support/node');
const { expectSameTraces } = require('../support/traces');
const { Consumer } = require('./consumer');

const LIBRARIES = [
  'validator',
  '@testing-library/react',
  '@testing-library/dom',
  '@nestjs/common@11',
  'reflect-metadata',
  'rxjs',
  'axios',
  'express',
  'supertest',
  'jest-mock-extended',
  'fast-check',
];
const OTHER_COMPILERS = ['ts-jest@29', 'typescript@5', '@swc/core@1', '@swc/jest@0.2'];
const BABEL = [
  'core',
  'preset-env',
  'preset-react',
  'preset-typescript',
  'plugin-proposal-decorators',
  'plugin-transform-class-properties',
];

const PRESETS = [
  ['@babel/preset-env', { targets: { node: 'current' } }],
  ['@babel/preset-react', { runtime: 'automatic' }],
  // Babel 8 would otherwise keep an import that only a type uses.
  ['@babel/preset-typescript', { onlyRemoveTypeImports: false }],
];
const NEST = { ...require('../../babel.config').overrides[0], test: './spec/app/nest-app.ts' };

const BEFORE_ALL = `
  import { mock } from 'syringe';
  import { format } from './spec/app/mailer';
  describe('a block', () => {
    beforeAll(() => mock(format));
    test.concurrent('sees its beforeAll', async () => expect(format('a')).toBeUndefined());
  });`;

// Before 30.2, Jest runs concurrent tests beside the others, and loses track of which one has the hooks.
const SIDE_BY_SIDE = `
  import { intercept } from 'syringe';
  import { format } from '../spec/app/mailer';
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  beforeEach(() => void intercept(format, { returns: 'hooked' }));
  test('first', () => expect(format('a')).toBe('hooked'));
  test.concurrent.each([10, 40, 80])('waits %i', pause);
  test('second', async () => expect(await pause(50).then(() => format('a'))).toBe('hooked'));
  test('third', () => expect(format('a')).toBe('hooked'));`;
const IDLE = `
  afterEach(() => {});
  test.concurrent('ends first', async () => {});
  test('ends last', () => new Promise((resolve) => setTimeout(resolve, 50)));`;

const COMMON = {
  cacheDirectory: '<rootDir>/.cache',
  // Jest 29 starts all of a file's concurrent tests together, and some of these wait for each other.
  maxConcurrency: 20,
  moduleNameMapper: { '^~app/(.*)$': '<rootDir>/spec/app/$1' },
  extensionsToTreatAsEsm: ['.ts', '.tsx'],
};
const ESM = { flags: ['--experimental-vm-modules'] };

// The versions of Jest take turns in one project, which spares most of each install.
describe.each([
  { babel: 7, node: 20, react: 18, jests: ['29', '30.0', '30.1', '30'] },
  { babel: 8, node: 24, react: 19, jests: ['30'] },
])('Babel $babel, Node $node and React $react', ({ babel, node, react, jests }) => {
  const jestPackages = (version) => [`jest@${version}`, `jest-environment-jsdom@${version}`];
  let consumer;
  let run;

  beforeAll(() => {
    consumer = new Consumer();
    consumer.install(
      consumer.pack(),
      ...jestPackages(jests[0]),
      ...BABEL.map((name) => `@babel/${name}@${babel}`),
      ...['react', 'react-dom'].map((name) => `${name}@${react}`),
      ...LIBRARIES,
      ...(babel === 7 ? ['babel-plugin-transform-typescript-metadata@0.3', ...OTHER_COMPILERS] : []),
    );
    consumer.copy('test/spec', 'spec');
    // The plugin that compiles NestJS's parameter decorators needs Babel 7.
    if (babel > 7) fs.rmSync(path.join(consumer.root, 'spec/test-bed-nest.test.ts'));
    consumer.copy('test/runs/fixtures/failures', 'failures');
    consumer.copy('test/runs/fixtures/jest-mocks', 'programs');
    consumer.copy('test/runs/fixtures/requests', 'requests');
    consumer.copy('examples/sign-up', 'sign-up');
    consumer.write({
      'babel.config.json': JSON.stringify({ presets: PRESETS, overrides: babel === 7 ? [NEST] : [] }),
      'jest.config.json': JSON.stringify({ preset: 'syringe', ...COMMON }),
      'before-all.test.js': BEFORE_ALL,
      'early/side-by-side.test.js': SIDE_BY_SIDE,
      'early/idle.test.js': IDLE,
    });
    const binary = nodeBinary(node);
    expect(consumer.run(binary, ['--version'])).toMatch(`v${node}.`);
    expect(consumer.run(binary, ['-p', "require('@babel/core').version"])).toMatch(
      new RegExp(`^${babel}\\.`),
    );
    run = (args, options) => consumer.jest(args, { node: binary, ...options });
  });
  afterAll(() => consumer.remove());

  /** Runs Jest on a configuration that is wrapped by `withSyringeConfig`. */
  function runWrapped(config, args, options) {
    const json = JSON.stringify({ ...COMMON, ...config });
    consumer.write({
      'wrapped.cjs': `module.exports = require('syringe/config').withSyringeConfig(${json});`,
    });
    return run(['--config=wrapped.cjs', ...args], options);
  }

  describe.each(jests)('with Jest %s', (jest) => {
    const isEarly30 = jest.startsWith('30.');
    beforeAll(() => {
      consumer.install(...jestPackages(jest));
      expect(consumer.run(process.execPath, ['-p', "require('jest-circus/package.json').version"])).toMatch(
        new RegExp(`^${jest}\\.`),
      );
    });

    test('the specification holds in CommonJS, in workers and with coverage', () => {
      const results = run(['spec/', '--maxWorkers=2', '--coverage']);
      expect(results.numPassedTests).toBeGreaterThan(300);
      expect(Object.keys(results.coverageMap).join()).toContain('mailer.ts');
    });

    test('the tests that should fail do, and no others', () => {
      const tests = run(['failures/'], { mayFail: true }).testResults.flatMap(
        (file) => file.assertionResults,
      );
      const passed = tests.filter(({ status }) => status === 'passed').map(({ title }) => title);
      expect(passed.sort()).toEqual([
        'a test under a beforeAll that swallows',
        'accepts a swallowed error',
        'accepts an error that is not swallowed',
        'accepts an unfinished check',
        'accepts an unmet expectation',
        'allows a call of a function with no intercepts',
        'allows one that is asserted on',
        'its concurrent neighbour',
        'start afresh until the expectation is met',
        'the test after a timeout',
      ]);
      expect(tests.length - passed.length).toBe(22);
    });

    test('sequential tests keep their hooks beside concurrent ones', () => {
      expect(run(['early/']).numPassedTests).toBe(8);
    });

    test('a nested beforeAll over concurrent tests is seen, or refused where Jest starts them before it', () => {
      const [{ message, status }] = run(['^.*/before-all.test.js'], { mayFail: true }).testResults;
      if (jest === '30') expect(status).toBe('passed');
      else expect(message).toContain('starts concurrent tests before the beforeAll of their describe block');
    });

    if (isEarly30) return;

    test('the specification holds in native ES module mode', () => {
      const results = run(['spec/', '--testPathIgnorePatterns=commonjs'], ESM);
      expect(results.numPassedTests).toBeGreaterThan(300);
    });

    test("random programs of Jest's mock API give what each would alone in plain Jest", () => {
      const globals = { SIZE: { seed: 5, blocks: 12, programs: 6 } };
      run(['programs/', '--runInBand', '--restoreMocks', `--globals=${JSON.stringify(globals)}`]);
      expectSameTraces(path.join(consumer.root, 'programs'), 12 * 6);
    });

    test('a thousand concurrent tests on one server get no crossed answer', () => {
      expect(run(['requests/thousand', '--maxConcurrency=1000']).numPassedTests).toBe(1000);
    });

    test('shards and a random order change nothing', () => {
      const files = ['sign-up/', 'spec/intercept', 'spec/double', 'spec/rewire'];
      const shards = [1, 2].map((shard) =>
        run([...files, `--shard=${shard}/2`, '--randomize', `--seed=${shard}`]),
      );
      expect(shards.map(({ numPassedTestSuites }) => numPassedTestSuites)).toEqual([2, 2]);
    });

    if (babel > 7) {
      test('with no transformer, Node strips the types and mocks still work', () => {
        consumer.copy('test/install/fixtures/stripped', 'stripped');
        expect(runWrapped({ transform: {} }, ['stripped/'], ESM).numPassedTests).toBe(1);
      });
    } else if (jest === '30') {
      test.each([
        ['ts-jest', 'CommonJS', []],
        ['ts-jest', 'native ES modules', ['commonjs']],
        // With or without Syringe, jest.spyOn cannot change the exports that swc defines.
        ['@swc/jest', 'CommonJS', ['beside-jest']],
        ['@swc/jest', 'native ES modules', ['commonjs']],
      ])('the specification holds under %s in %s', (compiler, format, testPathIgnorePatterns) => {
        const esm = format !== 'CommonJS';
        const config = { transform: COMPILERS[compiler](esm), testPathIgnorePatterns };
        expect(runWrapped(config, ['spec/'], esm ? ESM : {}).numPassedTests).toBeGreaterThan(300);
      });
    }
  });
});

test('on Jest 27, as in Create React App, each way in starts with the version that is needed', () => {
  const consumer = new Consumer();
  try {
    consumer.install('--legacy-peer-deps', 'jest@27', consumer.pack());
    consumer.write({
      'main.test.js': "test('mocks', () => require('syringe').mock(Date));",
      'wrapped.js': "module.exports = require('syringe/config').withSyringeConfig({});",
    });
    for (const flag of ['--ci', '--config=wrapped.js', '--preset=syringe', '--env=syringe/jest/jsdom']) {
      const output = consumer.run(process.execPath, ['node_modules/jest/bin/jest.js', flag], {
        mayFail: true,
      });
      expect(output).toContain('Syringe needs Jest 29.7 or later');
    }
  } finally {
    consumer.remove();
  }
});
