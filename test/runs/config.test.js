const { transformSync } = require('@babel/core');
const ts = require('typescript');
const { swcJest, tsJest } = require('../support/compilers');
const { expectPassed, PRESETS } = require('../support/project');
const { plainApp, runWith } = require('../support/wrapped');

const json = JSON.stringify;
const TS_JEST = `{ '\\\\.ts$': ${json(tsJest(false))} }`;

describe('a configuration', () => {
  test.each([
    ['that is empty', '{}'],
    ['with no transformer', '{ transform: {} }'],
    ['that is promised', 'Promise.resolve({ transform: {} })'],
    ['that a function gives', 'async () => ({ transform: {} })'],
    ['that is wrapped already', 'withSyringeConfig({ transform: {} })'],
    ["with Syringe's own preset", "{ preset: 'syringe', transformIgnorePatterns: ['/build/', '/entries/'] }"],
  ])('%s gets Syringe', (_, config) => {
    expectPassed(runWith(`withSyringeConfig(${config})`, plainApp()), 1);
  });

  test('is not changed in place', () => {
    const config = { transform: { '\\.js$': ['babel-jest', {}] }, rootDir: __dirname };
    const before = json(config);
    expect(require('syringe/config').withSyringeConfig(config, { strict: true }).transform).not.toEqual(
      config.transform,
    );
    expect(json(config)).toBe(before);
  });

  test('that shares a base finds its modules from its own folder, wherever Jest starts', () => {
    const files = {
      ...plainApp('app'),
      'base.js': `module.exports = require('syringe/config').withSyringeConfig({ transform: { '\\\\.js$': '<rootDir>/as-is.cjs' } });`,
      'app/as-is.cjs': 'exports.process = (code) => ({ code });',
      'app/jest.config.js': "module.exports = { ...require('../base') };",
    };
    expectPassed(runWith('{}', files, { args: ['--runInBand', '--config', 'app/jest.config.js'] }), 1);
  });
});

test("a preset's transformers and environment options are kept, under the configuration's own", () => {
  const files = {
    ...plainApp(
      '.',
      '',
      "expect([require('./a.txt'), require('./b.md'), region]).toEqual(['preset', 'own', 'eu']);",
    ),
    'a.txt': '',
    'b.md': '',
    'says.mjs': `export default { process: (_, __, { transformerConfig }) => ({ code: 'module.exports = ' + JSON.stringify(transformerConfig.word) }) };`,
    'shared/jest-preset.json': json({
      transform: { '\\.(txt|md)$': ['<rootDir>/says.mjs', { word: 'preset' }] },
      testEnvironmentOptions: { region: 'eu' },
    }),
  };
  const config =
    "{ preset: './shared/jest-preset.json', transform: { '\\\\.md$': ['./says.mjs', { word: 'own' }] } }";
  expectPassed(runWith(`withSyringeConfig(${config}, { maxCalls: 9 })`, files), 1);
});

test('projects get Syringe, inline, by path and by glob, and the root among them', () => {
  const files = {
    ...plainApp('inline'),
    ...plainApp('root'),
    ...plainApp('packages/a'),
    ...plainApp('packages/b'),
    ...plainApp('named'),
    'packages/README.md': '',
    'packages/a/package.json': '{ "name": "a", "jest": { "transform": {} } }',
    'packages/b/jest.config.js':
      "module.exports = require('syringe/config').withSyringeConfig({ transform: {} });",
    'named/unit.config.mjs': 'export default async () => ({ transform: {} });',
  };
  const projects =
    "[{ rootDir: '<rootDir>/inline', transform: {} }, '<rootDir>/packages/*', 'named/unit.config.mjs', '<rootDir>']";
  expectPassed(
    runWith(`withSyringeConfig({ projects: ${projects}, roots: ['root'], transform: {} })`, files),
    5,
  );
});

test("the user's environment, runtime and setup files stay, and a comment may name another environment", () => {
  const files = {
    ...plainApp('own', '', "expect([region, runtime]).toEqual(['eu', 'own']);"),
    ...plainApp('jsdom', '/** @jest-environment jsdom */', "expect(document.title).toBe('');"),
    ...plainApp('syringe', '/** @jest-environment syringe/jest */'),
    'environment.ts': `
      import { TestEnvironment } from 'jest-environment-node';
      export default class extends TestEnvironment {
        async setup(): Promise<void> { await super.setup(); this.global.region = 'eu'; }
      }`,
    'runtime.cjs': `module.exports = class extends require('jest-runtime').default {
      constructor(...args) { super(...args); args[1].global.runtime = 'own'; }
    };`,
    'early.js': "require('./own/subject');",
  };
  const config = `{ transform: ${TS_JEST}, testEnvironment: './environment.ts', runtime: './runtime.cjs', setupFiles: ['./early.js'] }`;
  expectPassed(runWith(`withSyringeConfig(${config})`, files), 3);
});

test("a file's comment can set Syringe's options", () => {
  const head = '/** @jest-environment-options { "syringe": { "maxCalls": 1 } } */';
  const run = runWith('withSyringeConfig({ transform: {} })', plainApp('.', head, 'signUp();'));
  expect(run.tests.intercepts.text).toContain('maxCalls');
});

describe.each([
  ['babel-jest', ['babel-jest', { presets: PRESETS }]],
  ['ts-jest', tsJest(false)],
  ['@swc/jest', swcJest('es2022')],
])('under %s', (_, transformer) => {
  const exported = (name) => `export const name = '${name}';`;
  const files = {
    ...Object.fromEntries(['a', 'a.dev', 'b', 'b.dev', 'c'].map((name) => [`${name}.ts`, exported(name)])),
    'pick.cjs': "module.exports = (specifier) => specifier + '.dev';",
    'by-flag.ts': 'export default (namespace: object) => (globalThis as any).flag ?? namespace;',
    'mailer.ts': `
      interface Unused {
        field: string;
      }
      export const send = (to: string) => 'real';
      export const plain = (list: number[]) => list.map((n) => n   *   2);`,
    'subject.ts': `
      import type { Missing } from './missing';

      import { name as a } from './a';
      import { name as b } from './b'; // @inject resolveWith=dev
      import { name as c } from './c'; // @inject resolveWith=flag
      import { send } from './mailer';
      type Lines = {
        that: 'compile to nothing';
      };
      const kept = { send };
      export const names = () => [a, b, c];
      export const signUp = () => send('ada');`,
    'options.test.ts': `
      import { intercept } from 'syringe';
      import { send } from './mailer';
      import { names, signUp } from './subject';
      test('swaps', () => {
        expect(names()).toEqual(['a.dev', 'b.dev', 'c']);
        (globalThis as any).flag = { name: 'flagged' };
        expect(names()[2]).toBe('flagged');
      });
      test('strict', () => {
        // A target that is not known early, so that the kept reference draws a warning.
        [send].forEach((target) => intercept(target, ['bob'], { returns: 'fake' }));
        signUp();
      });`,
    'other.test.ts':
      "import { plain } from './mailer'; test('runs in a second worker', () => expect(plain([1])).toEqual([2]));",
  };
  const plugin = {
    overrides: { './a': './a.dev' },
    resolvers: { dev: './pick.cjs', flag: { dynamic: './by-flag' } },
  };
  let run;
  beforeAll(() => {
    const config = `withSyringeConfig(${json({ transform: { '\\.ts$': transformer } })}, ${json({ strict: true, plugin })})`;
    run = runWith(config, files, { args: ['--maxWorkers=2'] });
  });

  test("the plugin's options reach the workers", () =>
    expect(run.tests.swaps).toMatchObject({ status: 'passed' }));
  test("so do the environment's", () => expect(run.tests.strict.text).toContain('send("ada")'));
  test("messages have the source's lines", () => {
    expect(run.tests.strict.text).toContain('subject.ts:13');
    expect(run.output).toContain('subject.ts:11');
  });
});

describe.each([
  ['tsc', (code) => ts.transpile(code, { module: 'commonjs', target: 'es2022', esModuleInterop: true })],
  ['Babel', (code) => transformSync(code, { presets: PRESETS, configFile: false, filename: 'a.ts' }).code],
  ['esbuild', (code) => require('esbuild').transformSync(code, { format: 'cjs', loader: 'ts' }).code],
])('a sibling that %s has built', (builder, build) => {
  let dist;
  beforeAll(() => {
    const sources = {
      index: "export * from './mailer'; export { signUp, quota } from './sign-up';",
      mailer:
        "export const LIMIT = 5; export const send = () => 'real'; export const twice = () => [send(), LIMIT];",
      'sign-up':
        "import { LIMIT, send } from './mailer'; export const signUp = () => send(); export const quota = () => LIMIT;",
    };
    dist = Object.fromEntries(
      Object.entries(sources).map(([name, code]) => [`dist/${name}.js`, build(code)]),
    );
  });

  test.each([
    ['babel-jest', '{}'],
    ['no transformer', '{ transform: {} }'],
  ])('can be mocked under %s', (_, config) => {
    const main = `
      const { intercept, mock, override } = require('syringe');
      const Library = require('./dist');
      test('functions and constants', () => {
        intercept(Library, 'send', { returns: 'fake' });
        override(Library, 'LIMIT', 1);
        expect([Library.signUp(), Library.quota(), Library.twice()]).toEqual(['fake', 1, ['real', 1]]);
      });
      test('internal calls', () => {
        mock(Library.send, { internalCalls: true });
        expect(Library.twice()).toEqual([undefined, 5]);
      });`;
    const run = runWith(`withSyringeConfig(${config})`, { ...dist, 'main.test.js': main });
    expectPassed(run, 2);
    expect(run.output.match(/Syringe:.*/g)).toEqual([
      expect.stringMatching(/dist.mailer.js:\d+ called send from inside its own module/),
    ]);
  });

  // Node finds these names by reading the text, and esbuild writes them there only when it builds for Node.
  if (builder === 'esbuild') return;
  test('keeps its named exports for an ES module', () => {
    const main = `
      import * as Library from './dist/index.js';
      test('names', () => expect(Object.keys(Library)).toEqual(expect.arrayContaining(['LIMIT', 'send', 'signUp'])));`;
    const config = "withSyringeConfig({ testMatch: ['**/*.test.mjs'] })";
    expectPassed(runWith(config, { ...dist, 'main.test.mjs': main }, { esm: true }), 1);
  });
});

test("a function that uses no import keeps its text, and a prebuilt file's stack still leads to its source", () => {
  const built = ts.transpileModule(
    "import { EOL } from 'os';\ntype Gone = 1;\n\nexport const fail = () => { throw new Error(EOL); };",
    {
      fileName: 'fail.ts',
      compilerOptions: { module: 'commonjs', sourceMap: true },
    },
  );
  const files = {
    'dist/fail.js': built.outputText,
    'dist/fail.js.map': built.sourceMapText,
    'main.test.js': `
      const { fail } = require('./dist/fail');
      test('text', () => expect(String(( n )=>n  /* odd */ *2)).toBe('( n )=>n  /* odd */ *2'));
      test('stack', async () => expect((await (async () => fail())().catch((error) => error)).stack).toContain('fail.ts:4:35'));`,
  };
  expectPassed(runWith('withSyringeConfig({ transform: {} })', files), 2);
});

describe('what cannot be wrapped is refused by name', () => {
  const { withSyringeConfig } = require('syringe/config');
  const rootDir = __dirname;

  test.each([
    [undefined, undefined, "needs a Jest configuration, such as { preset: 'ts-jest' }, but it got undefined"],
    [[{}], undefined, 'but it got [ {} ]'],
    [{ rootDir, preset: 'ts-jset' }, undefined, `cannot find the preset 'ts-jset' from ${rootDir}`],
    [{ rootDir, transform: { x: 'swc-jset' } }, undefined, "cannot find the transformer 'swc-jset'"],
    [{ rootDir, transform: { x: { process() {} } } }, undefined, "cannot wrap the transformer for 'x'"],
    [{ rootDir, transform: 'ts-jest' }, undefined, "needs transform to be an object, but it is 'ts-jest'"],
    [{ rootDir, runtime: './absent' }, undefined, "cannot find the runtime './absent'"],
    [{ projects: [7] }, undefined, 'but it got 7'],
    [{}, true, 'takes options like'],
    [{}, { strcit: true }, 'has no option "strcit"'],
    [{}, { plugin: { injetc: [] } }, 'has no option "injetc"'],
    [{}, { plugin: { resolver() {} } }, 'Export it from a file, and give the path'],
  ])('%j with %j', (config, options, message) => {
    expect(() => withSyringeConfig(config, options)).toThrow(message);
  });

  test.each([
    [
      'a module that is no transformer',
      "withSyringeConfig({ transform: { '\\\\.js$': './mailer.js' } })",
      'mailer.js, which is no transformer',
    ],
    [
      'a preset that throws',
      "withSyringeConfig({ preset: './main.test.js' })",
      "cannot load the preset './main.test.js'",
    ],
    [
      'a transform that is set afterwards',
      "{ ...withSyringeConfig({}), transform: { '\\\\.js$': 'babel-jest' } }",
      'was set after withSyringeConfig()',
    ],
    [
      'a resolver that is not there',
      "withSyringeConfig({}, { plugin: { resolver: './absent' } })",
      "cannot find the resolver './absent'",
    ],
    [
      'options for the plugin in two places',
      "withSyringeConfig({ transform: { '\\\\.js$': ['babel-jest', { plugins: ['syringe/babel'] }] } }, { plugin: { inject: 'fs' } })",
      'Give the options in one of the two places',
    ],
  ])('%s', (_, config, message) => {
    const run = runWith(config, plainApp());
    expect(run.status).toBe(1);
    expect(run.output).toContain(message);
  });

  test("a bad marker, with a frame of the source and not of the compiler's output", () => {
    const main =
      "type Gone = 1;\nimport { EOL } from 'os'; // @inject resolveWith=absent\ntest(EOL, (): void => {});";
    const { output } = runWith(`withSyringeConfig({ transform: ${TS_JEST} })`, { 'main.test.ts': main });
    expect(output).toContain('There is no resolver named "absent"');
    expect(output).toContain("> 2 | import { EOL } from 'os';");
  });

  test("a syntax error is left for Jest's own words", () => {
    const { output } = runWith('withSyringeConfig({ transform: {} })', {
      'main.test.js': 'const a = <b />;',
    });
    expect(output).toContain('Jest encountered an unexpected token');
  });
});
