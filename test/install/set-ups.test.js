const fs = require('node:fs');
const path = require('node:path');
const { filesOf } = require('../support/docs');
const { Consumer } = require('./consumer');

// Jest 29, because React Native's preset and Vue's transformer ask for it.
const PACKAGES = [
  ...[
    'jest@29',
    'jest-environment-jsdom@29',
    'babel-jest@29',
    '@types/jest@29',
    'ts-jest@29',
    'typescript@5',
  ],
  ...[
    '@babel/core@7',
    '@babel/cli@7',
    '@babel/preset-env@7',
    '@babel/preset-typescript@7',
    '@swc/core@1',
    '@swc/jest@0.2',
  ],
  ...['next@15', 'react@19', 'react-dom@19', '@testing-library/react@16', '@testing-library/dom@10'],
  ...['react-native@0.81', '@react-native/babel-preset@0.81', 'react-test-renderer@19'],
  ...['vue@3', '@vue/vue3-jest@29', '@vue/test-utils@2'],
];
const APP_TESTS = 6;
const PAGE = filesOf('docs/set-up.md');

const json = JSON.stringify;
const tsconfig = (options) => ({
  'tsconfig.json': json({
    compilerOptions: {
      target: 'es2022',
      module: 'commonjs',
      strict: true,
      skipLibCheck: true,
      esModuleInterop: true,
      types: ['jest'],
      ...options,
    },
  }),
});
const babel = (plugins = []) => ({
  'babel.config.json': json({
    presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
    plugins,
  }),
});

let consumer;
beforeAll(() => {
  consumer = new Consumer();
  consumer.install(consumer.pack(), ...PACKAGES);
});
afterAll(() => consumer.remove());

/** Makes a project in a new folder, of some fixtures and of the configuration that the manual gives. */
function create(folder, { section, fixtures = ['app'], files }) {
  for (const each of fixtures) consumer.copy(`test/install/fixtures/${each}`, folder);
  const all = {
    'package.json': '{}',
    ...(section && { 'jest.config.js': PAGE[`${section}/jest.config.js`] }),
    ...files,
  };
  consumer.write(Object.fromEntries(Object.entries(all).map(([name, text]) => [`${folder}/${name}`, text])));
}

const run = (folder, options) =>
  consumer.jest(['--runInBand', `--cacheDirectory=${consumer.root}/.cache`], { folder, ...options });

test.each([
  ['ts-jest', 0, { section: 'ts-jest', files: tsconfig() }],
  ['ts-jest with isolatedModules', 0, { section: 'ts-jest', files: tsconfig({ isolatedModules: true }) }],
  ['swc', 0, { section: 'swc' }],
  ['Next', 1, { section: 'next', fixtures: ['app', 'next'] }],
  [
    'React Native',
    1,
    {
      section: 'react-native',
      fixtures: ['app', 'react-native'],
      files: { 'babel.config.js': "module.exports = { presets: ['module:@react-native/babel-preset'] };" },
    },
  ],
  ['Vue', 2, { section: 'vue', fixtures: ['app', 'vue'], files: { ...babel(), ...tsconfig() } }],
  [
    'Vue with the plugin in Babel too',
    2,
    { section: 'vue', fixtures: ['app', 'vue'], files: { ...babel(['syringe/babel']), ...tsconfig() } },
  ],
])('%s', (name, ownTests, project) => {
  create(name, project);
  expect(run(name).numPassedTests).toBe(APP_TESTS + ownTests);
});

test('no transformer', () => {
  create('plain', { section: 'plain', fixtures: ['plain'] });
  expect(run('plain').numPassedTests).toBe(1);
});

test('ts-jest with native ES modules', () => {
  const files = {
    'package.json': '{ "type": "module" }',
    ...tsconfig({ module: 'esnext', moduleResolution: 'bundler' }),
  };
  create('esm', { section: 'esm', files });
  for (const name of ['sign-up.ts', 'sign-up.test.ts']) {
    const file = path.join(consumer.root, 'esm', name);
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/from '(\.\/[\w-]+)'/g, "from '$1.js'"));
  }
  expect(run('esm', { flags: ['--experimental-vm-modules'] }).numPassedTests).toBe(APP_TESTS);
});

test('ts-jest still reports a type error', () => {
  const main = "import { TestBed } from 'syringe';\nconst bed: number = TestBed;\ntest('x', () => void bed);";
  create('types', { section: 'ts-jest', fixtures: [], files: { ...tsconfig(), 'main.test.ts': main } });
  expect(run('types', { mayFail: true }).testResults[0].message).toContain('TS2322');
});

test.each([
  [
    'tsc',
    [
      'typescript/bin/tsc',
      'mailer.ts',
      'sign-up.ts',
      '--outDir',
      'dist',
      '--declaration',
      '--module',
      'commonjs',
      '--target',
      'es2022',
      '--types',
      'jest',
      '--skipLibCheck',
    ],
  ],
  [
    'Babel',
    ['@babel/cli/bin/babel.js', 'mailer.ts', 'sign-up.ts', '--out-dir', 'dist', '--extensions', '.ts'],
  ],
])('projects, one of which uses a sibling that %s has built', (builder, [tool, ...args]) => {
  const name = `library-${builder.toLowerCase()}`;
  const library = path.join(consumer.root, builder, 'packages/library');
  const site = `
    import { intercept, mock, override } from 'syringe';
    import * as Mailer from '${name}/dist/mailer';
    import { quota, signUp } from '${name}/dist/sign-up';
    test('reaches into the build', async () => {
      override(Mailer, 'LIMIT', 1);
      mock(Mailer.format, { internalCalls: true });
      intercept(Mailer, 'send', { with: async (_: string, text: string) => text });
      expect([quota(), await signUp('ada')]).toEqual([1, 'Hello undefined']);
    });`;
  create(builder, { section: 'monorepo', fixtures: [] });
  create(`${builder}/packages/library`, { files: { ...babel(), 'package.json': json({ name }) } });
  create(`${builder}/packages/site`, {
    fixtures: [],
    files: {
      ...tsconfig({ isolatedModules: true }),
      'package.json': json({ jest: { preset: 'ts-jest' } }),
      'site.test.ts': site,
    },
  });
  consumer.run(process.execPath, [path.join(consumer.root, 'node_modules', tool), ...args], { cwd: library });
  fs.symlinkSync(library, path.join(consumer.root, 'node_modules', name), 'junction');
  expect(run(builder).numPassedTests).toBe(APP_TESTS + 1);
});

test.each(['node10', 'node16', 'bundler'])(
  'every entry keeps its types with moduleResolution %s',
  (resolution) => {
    const module = { node10: 'commonjs', node16: 'node16', bundler: 'esnext' }[resolution];
    const main = `
    import { TestBed } from 'syringe';
    import { withSyringeConfig } from 'syringe/config';
    import { withSyringe } from 'syringe/jest';
    import { adapter } from 'syringe/wiring';
    import { Outbox } from './mailer';
    import { Reports } from './sign-up';
    type IsAny<T> = 0 extends 1 & T ? true : false;
    export const typed: IsAny<typeof withSyringe | typeof adapter> = false;
    export const preset: string = withSyringeConfig({ preset: 'ts-jest' }, { plugin: { inject: 'fs' } }).preset;
    // @ts-expect-error no such option
    withSyringeConfig({}, { strcit: true });
    export async function bed() {
      const { unit, unitRef } = await TestBed.solitary(Reports).compile();
      // @ts-expect-error a number is wanted
      unitRef.get(Outbox).size.mockReturnValue('three');
      // @ts-expect-error no such method
      unit.absent();
    }`;
    create(resolution, {
      files: { ...tsconfig({ module, moduleResolution: resolution, noEmit: true }), 'main.ts': main },
    });
    expect(consumer.run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', resolution])).toBe('');
  },
);
