const { expectPassed } = require('../support/project');
const { plainApp, runWith } = require('../support/wrapped');

const OPTIONS = "{ strict: true, plugin: { overrides: { './mailer': './mailer.dev' } } }";

/** Two tests that pass only under `OPTIONS`. */
const app = (head = '') => ({
  'mailer.js': "exports.send = () => 'real';",
  'mailer.dev.js': "exports.send = () => 'dev';",
  'subject.js': "const { send } = require('./mailer'); exports.signUp = () => send();",
  'main.test.js': `${head}
    const { intercept } = require('syringe');
    const { signUp } = require('./subject');
    test('swaps', () => expect(signUp()).toBe('dev'));
    test.failing('is strict', () => void intercept(signUp, { returns: 'unused' }));`,
});
const base = (...args) => `module.exports = require('syringe/config').withSyringeConfig(${args.join()});`;

describe('options stay in force', () => {
  const plain = `withSyringeConfig({ transform: {} }, ${OPTIONS})`;
  const otherOptions = ['--runInBand', '--testEnvironmentOptions={"url":"http://localhost/"}'];

  test.each([
    ["under a flag for the environment's other options", plain, {}, otherOptions],
    [
      "under that flag, where they stand among the environment's",
      `withSyringeConfig({ transform: {}, testEnvironment: 'syringe/jest', testEnvironmentOptions: { syringe: { strict: true } } }, { plugin: (${OPTIONS}).plugin })`,
      {},
      otherOptions,
    ],
    [
      'beside a comment that sets another',
      plain,
      app('/** @jest-environment-options { "syringe": { "maxCalls": 9 } } */'),
    ],
    [
      "with Syringe's own preset",
      `withSyringeConfig({ preset: 'syringe', transformIgnorePatterns: ['/build/', '/entries/'] }, ${OPTIONS})`,
    ],
    [
      'over those of a wrapped base',
      `withSyringeConfig({ ...require('./base') }, ${OPTIONS})`,
      {
        'base.js': base(
          '{ transform: {} }',
          "{ strict: false, plugin: { overrides: { './mailer': './subject' } } }",
        ),
      },
    ],
    [
      'from a wrapped base, beside others',
      "withSyringeConfig(require('./base'), { strict: undefined, plugin: { overrides: { os: 'path' } } })",
      { 'base.js': base('{ transform: {} }', OPTIONS) },
    ],
    [
      'from a wrapped preset',
      "withSyringeConfig({ preset: './base.js' })",
      { 'base.js': base('{ transform: {} }', OPTIONS) },
    ],
    [
      'in a project that is wrapped itself',
      `withSyringeConfig({ projects: ['<rootDir>/base.js'] }, ${OPTIONS})`,
      { 'base.js': base('{ transform: {} }') },
    ],
    ['with paths that start with <rootDir>', plain.replaceAll('./', '<rootDir>/')],
  ])('%s', (...row) => {
    const [, config, files, args] = row;
    expectPassed(runWith(config, { ...app(), ...files }, { args }), 2);
  });

  test('in workers, where one of them is Infinity', () => {
    const files = { ...plainApp('a'), ...plainApp('b') };
    const config =
      'withSyringeConfig({ transform: {}, workerIdleMemoryLimit: 1e10 }, { maxCalls: Infinity })';
    expectPassed(runWith(config, files, { args: ['--maxWorkers=2'] }), 2);
  });

  test("and so do a runtime of the user's own, under that flag", () => {
    const runtime = `module.exports = class extends require('jest-runtime').default {
      constructor(...args) { super(...args); args[1].global.runtime = 'own'; }
    };`;
    const files = { ...plainApp('.', '', "expect(runtime).toBe('own');"), 'runtime.cjs': runtime };
    const config = "withSyringeConfig(withSyringeConfig({ transform: {}, runtime: './runtime.cjs' }))";
    expectPassed(runWith(config, files, { args: otherOptions }), 1);
  });
});

test.each(['{}', '{ transform: {} }'])(
  'a transformer that is added to a wrapped %s takes its files',
  (config) => {
    const files = {
      'base.js': base(config),
      'says.cjs': 'exports.process = () => ({ code: "test(\'compiled\', () => {});" });',
      'main.test.js': 'no JavaScript',
    };
    const added =
      "withSyringeConfig({ transform: { ...require('./base').transform, 'test.js$': './says.cjs' } })";
    expectPassed(runWith(added, files), 1);
  },
);

describe('behind a transformer that wraps babel-jest, the plugin in Babel', () => {
  const files = {
    ...plainApp(),
    'wrapper.cjs': "exports.createTransformer = require('babel-jest').createTransformer;",
  };
  const config = (own, options) =>
    `withSyringeConfig({ transform: { js$: ['./wrapper.cjs', { plugins: [['syringe/babel', ${own}]] }] } }, ${options})`;

  test('keeps its options, also where they leave a file alone', () => {
    expect(runWith(config("{ imports: 'marked' }", '{}'), files).output).toContain('Received: "real"');
  });

  test('is refused a second set of them', () => {
    expect(runWith(config('{}', "{ plugin: { inject: 'fs' } }"), files).output).toContain(
      'in one of the two places',
    );
  });
});

describe('projects', () => {
  const unit = "{ transform: {}, bail: 1, globals: { suite: 'unit' } }";
  const files = plainApp('.', '', "expect(suite).toBe('unit');");
  const listing = (place) =>
    base(`{ ...${unit}, projects: ['${place}', { testMatch: ['none'], transform: {} }] }`);

  test.each([
    ['itself, by its folder', 'jest.config.js', { 'jest.config.js': listing('<rootDir>') }],
    ['itself, by a name of its own', 'all.js', { 'all.js': listing('<rootDir>/all.js') }],
    [
      'the default file, which is another',
      'all.js',
      {
        'all.js': base("{ projects: ['<rootDir>/jest.config.js'] }"),
        'jest.config.js': `module.exports = ${unit.replace('bail: 1,', '')};`,
      },
    ],
  ])('a root may list %s', (_, name, configs) => {
    const run = runWith('{}', { ...files, ...configs }, { args: ['--runInBand', '--config', name] });
    expectPassed(run, 1);
    expect(run.output).not.toContain('Validation Warning');
  });

  test("may spread the root's options", () => {
    const configs = {
      'jest.config.js': base("{ transform: {}, globals: { suite: 'unit' }, projects: ['<rootDir>/one.js'] }"),
      'one.js': "const { projects, ...shared } = require('./jest.config'); module.exports = shared;",
    };
    expectPassed(runWith('{}', { ...files, ...configs }), 1);
  });

  test('that wait for each other are refused', () => {
    const other = "module.exports = require('./all');";
    const configs = { 'all.js': base("{ projects: ['<rootDir>/other.js'] }"), 'other.js': other };
    const run = runWith('{}', configs, { args: ['--config', 'all.js'] });
    expect(run.status).toBe(1);
    expect(run.output).toContain('because one of them waits for that file');
  });
});
