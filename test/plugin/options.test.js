const { compile, refusal, sandbox } = require('./support/sandbox');

const SOURCE = `// @inject
import first, { send } from './mailer';
import * as fs from "node:fs"; /* @inject */
const { join } = require('path');
export class Service { constructor(readonly mailer: first) {} }
export const run = async () => [first(), send\`a\`, fs.readFileSync(join('a')), await import('./late')];
export * from './more';
`;

describe('strategy', () => {
  const output = (settings) => compile(SOURCE, { sourceMaps: 'inline', ...settings });

  test.each([
    ['in production', 'production', {}],
    ['in development', 'development', { imports: 'marked', inject: 'path' }],
    ["in tests with 'alias'", 'test', { strategy: 'alias' }],
  ])('leaves the code and its source map byte for byte %s', (_, env, options) => {
    for (const setup of ['plain', 'es5', 'commonJsFirst']) {
      expect(output({ env, setup, options })).toBe(output({ env, setup, options: null }));
    }
  });

  test.each([
    ['by default in tests', 'test', {}],
    ["in any env with 'mock'", 'production', { strategy: 'mock' }],
  ])('passes uses through the shim %s', (_, env, options) => {
    const files = { 'a.ts': "import { sep } from 'node:path'; export const read = () => sep;" };
    const globals = { __syringe__: () => () => 'shimmed' };
    expect(sandbox(files, { env, options, globals })('./a').read()).toBe('shimmed');
  });

  test('lets any value pass without a call where its site is open', () => {
    const { gateFor } = require('../../packages/runtime/src/gate');
    const files = { 'a.ts': "import { sep } from 'node:path'; export const read = () => [sep, sep];" };
    const shim = Object.assign(() => 'shimmed', { open: [true, false], quiet: [] });
    const globals = { __syringe__: (protocol) => gateFor(protocol, shim) };
    expect([...sandbox(files, { globals })('./a').read()]).toEqual([require('node:path').sep, 'shimmed']);
  });

  test('adds no import, require or export', () => {
    const files = { 'a.ts': "import { sep } from 'node:path'; export const read = () => sep;" };
    const load = sandbox(files);
    expect(Object.keys(load('./a'))).toEqual(['read']);
    expect(load.loaded).toEqual(['a.ts', 'node:path']);
  });

  test('wraps once where the plugin is listed twice', () => {
    const plugin = require.resolve('syringe/babel');
    const once = output({ plugins: [plugin] });
    expect(output({ plugins: [plugin, [plugin, {}, 'again']] })).toBe(once);
  });

  test("with imports: 'marked', a file with no marker stays byte for byte", () => {
    const source = SOURCE.replaceAll('@inject', '');
    expect(compile(source, { options: { imports: 'marked' } })).toBe(compile(source, { options: null }));
  });
});

describe('a bad option is refused in every env', () => {
  test('an unknown one, with the list of options', () => {
    expect(refusal('', { options: { override: {} } })).toContain(
      'syringe/babel has no option "override". Its options are: strategy, imports, inject, overrides, ' +
        'resolver, resolvers.',
    );
  });

  test.each([
    ['strategy', 'wrap', `'mock' or 'alias', but it is 'wrap'`],
    ['strategy', null, 'but it is null'],
    ['imports', true, `'all' or 'marked', but it is true`],
    ['inject', [''], 'a list of specifiers or globs'],
    ['inject', ['!'], 'a list of specifiers or globs'],
    ['inject', [/fs/], 'but it is [ /fs/ ]'],
    ['inject', { fs: true }, 'a list of specifiers or globs'],
    ['overrides', ['./a', './b'], "an object like { './src/mailer': './src/mailer.dev' }"],
    ['overrides', { './a': undefined }, "but it is { './a': undefined }"],
    ['overrides', new Map([['./a', './b']]), 'but it is Map(1)'],
    ['overrides', () => ({}), 'but it is a function'],
    ['resolver', './resolver', 'a function (specifier, importer) => string | undefined'],
    ['resolvers', { flag: './flag' }, "functions or { dynamic: './path' }"],
    ['resolvers', { flag: { dynamic: () => {} } }, "functions or { dynamic: './path' }"],
    ['resolvers', { flag: { dynamic: './a', eager: 'yes' } }, "functions or { dynamic: './path' }"],
  ])('%s: %p', (name, value, detail) => {
    for (const env of ['test', 'production']) {
      const message = refusal('', { env, options: { [name]: value } });
      expect(message).toContain(`The "${name}" option of syringe/babel must be`);
      expect(message).toContain(detail);
    }
  });

  test('but one that is undefined counts as left out', () => {
    const options = { strategy: undefined, overrides: undefined, inject: [] };
    expect(compile(SOURCE, { options })).toBe(compile(SOURCE));
  });
});
