const fs = require('node:fs');
const path = require('node:path');
const { expectSameTraces } = require('../support/traces');
const { Consumer } = require('./consumer');

const LIBRARIES = [
  'validator',
  'react@19',
  'react-dom@19',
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

describe.each([
  { jest: 29, babel: 7, node: 20 },
  { jest: 30, babel: 7, node: 20 },
  { jest: 30, babel: 8, node: 24 },
])('Jest $jest on Babel $babel and Node $node', ({ jest, babel, node }) => {
  let consumer;
  let run;

  beforeAll(() => {
    consumer = new Consumer();
    consumer.install(
      consumer.pack(),
      ...[
        `jest@${jest}`,
        `jest-environment-jsdom@${jest}`,
        `node-${process.platform}-${process.arch}@${node}`,
      ],
      ...BABEL.map((name) => `@babel/${name}@${babel}`),
      ...LIBRARIES,
      ...(babel === 7 ? ['babel-plugin-transform-typescript-metadata@0.3'] : []),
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
      'jest.config.json': JSON.stringify({
        preset: 'syringe',
        cacheDirectory: '<rootDir>/.cache',
        // Jest 29 starts all of a file's concurrent tests together, and some of these wait for each other.
        maxConcurrency: 20,
        moduleNameMapper: { '^~app/(.*)$': '<rootDir>/spec/app/$1' },
        extensionsToTreatAsEsm: ['.ts', '.tsx'],
      }),
      'before-all.test.js': BEFORE_ALL,
    });
    const binary = path.join(consumer.root, `node_modules/node-${process.platform}-${process.arch}/bin/node`);
    expect(consumer.run(binary, ['--version'])).toMatch(`v${node}.`);
    expect(consumer.run(binary, ['-p', "require('@babel/core').version"])).toMatch(
      new RegExp(`^${babel}\\.`),
    );
    run = (args, options) => consumer.jest(args, { node: binary, ...options });
  });
  afterAll(() => consumer.remove());

  test('the specification holds in CommonJS, in workers and with coverage', () => {
    const results = run(['spec/', '--maxWorkers=2', '--coverage']);
    expect(results.numPassedTests).toBeGreaterThan(300);
    expect(Object.keys(results.coverageMap).join()).toContain('mailer.ts');
  });

  test('the specification holds in native ES module mode', () => {
    const results = run(['spec/', '--testPathIgnorePatterns=commonjs'], {
      flags: ['--experimental-vm-modules'],
    });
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

  test('the tests that should fail do, and no others', () => {
    const tests = run(['failures/'], { mayFail: true }).testResults.flatMap((file) => file.assertionResults);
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
    expect(tests.length - passed.length).toBe(21);
  });

  test(`a nested beforeAll over concurrent tests is ${jest < 30 ? 'refused' : 'seen'}`, () => {
    const [{ message, status }] = run(['^.*/before-all.test.js'], { mayFail: true }).testResults;
    if (jest < 30) {
      expect(message).toContain('starts concurrent tests before the beforeAll of their describe block');
    } else expect(status).toBe('passed');
  });
});
